import { testMangledInput } from "./mangling.js";

testMangledInput(1 / 5);
