import type { Family } from "../family.js";
import { bernoulli } from "./bernoulli.js";
import { bernstein } from "./bernstein.js";
import { bessel } from "./bessel.js";
import { CHEBYSHEV, chebyshev, chebyshevDoubled, chebyshevSecondKind } from "./chebyshev.js";
import { gegenbauer, gegenbauerClassical } from "./gegenbauer.js";
import { hermite } from "./hermite.js";
import { jacobi } from "./jacobi.js";
import { laguerre } from "./laguerre.js";
import { LEGENDRE, legendre } from "./legendre.js";
import { monomial } from "./monomial.js";
import { tribonacci } from "./tribonacci.js";

export { CHEBYSHEV, LEGENDRE, bessel, chebyshev, chebyshevSecondKind, gegenbauer, jacobi, laguerre, legendre };

export const FAMILIES: readonly Family[] = [
  legendre,
  chebyshev,
  chebyshevSecondKind,
  chebyshevDoubled,
  gegenbauer,
  gegenbauerClassical,
  jacobi,
  laguerre,
  hermite,
  bernoulli,
  bernstein,
  bessel,
  tribonacci,
  monomial,
];
