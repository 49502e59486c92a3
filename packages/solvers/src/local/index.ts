export * from "./branches.js";
export * from "./equations.js";
export * from "./expansion.js";
export * from "./fields.js";
export * from "./ode-system.js";
export { Site, type FreeConstant, type Head, type Mention, type SiteOptions } from "./site.js";
export * from "./taylor.js";
