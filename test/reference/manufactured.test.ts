import { manufacture, outcomeOf } from "./manufactured.js";

test.each(Array.from({ length: 21 }, (_, k) => [k + 1, manufacture(k + 1)]))("manufactured problem %i", (_, made) => {
  expect(outcomeOf(made)).toBe("solved");
});
