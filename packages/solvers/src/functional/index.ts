export { functionalRunner } from "./runner.js";
