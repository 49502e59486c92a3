import { corpusCase } from "../support/corpus.js";

/** Mason's approximation to the square root of the Thomas-Fermi function, in the variable given. */
export const mason = (z) =>
  `(1 + 1.81061*${z} + 0.60112*${z}^2)/(1 + 1.81061*${z} + 1.39515*${z}^2 + 0.77112*${z}^3 + 0.21465*${z}^4 + 0.04793*${z}^5)`;
export const THOMAS_FERMI_SLOPE = corpusCase("020-thomas-fermi-sqrt").values["v''(0)"];

/** The right ends of the ten pieces of spectral relaxation. */
export const pieceEnds = (length) => Array.from({ length: 10 }, (_, i) => `1e-4 + ${i + 1}*(${length} - 1e-4)/10`);
