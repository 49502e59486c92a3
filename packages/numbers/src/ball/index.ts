export * from "./algebra.js";
export { accurateBits, ballSign, hull, intersection, midpoint, pointBall, widthMagnitude, type Ball } from "./ball.js";
export { boundSign, compareBounds, type Bound } from "./bounds.js";
