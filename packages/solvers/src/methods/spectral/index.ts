import type { Method } from "../method.js";
import { fractionalGegenbauer } from "./presets/fractional-gegenbauer.js";
import { legendreScaling } from "./presets/legendre-scaling.js";
import { collocation, tau } from "./presets/polynomial.js";
import { methodOf } from "./presets/preset.js";
import { quasilinearization } from "./presets/quasilinearization.js";
import { rationalBessel, rationalChebyshev } from "./presets/rational.js";
import { spectralRelaxation } from "./presets/spectral-relaxation.js";
import { haar, wavelet, waveletDerivative, waveletVolterra } from "./presets/wavelets.js";

export const SPECTRAL_METHODS: readonly Method[] = [
  ...[haar, wavelet, waveletDerivative, waveletVolterra, legendreScaling, tau, collocation, fractionalGegenbauer].map(
    methodOf,
  ),
  spectralRelaxation,
  ...[quasilinearization, rationalBessel, rationalChebyshev].map(methodOf),
];
