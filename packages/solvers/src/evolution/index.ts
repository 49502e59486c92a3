export { spaceExtents, type Extent } from "./region.js";
export { evolutionRunner } from "./runner.js";
