import * as library from "./index.js";

test("the package exports these values and no others", () => {
  const jobs = "solve series verify adomian transform operationalMatrix compare sweep";
  const others = "sweepPoint mergeSweeps describe examples methods render FORMATS plotSvg toMathjs SeriatimError";
  expect(Object.keys(library).sort()).toEqual(`${jobs} ${others}`.split(" ").sort());
});
