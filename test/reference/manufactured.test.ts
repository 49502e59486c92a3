import { manufacture, outcomeOf } from "./manufactured.js";

// Two of each kind; then a scale of 1e-20 at a singular end, and a series whose first terms hide its radius.
const SEEDS = [...Array.from({ length: 14 }, (_, k) => k + 1), 102, 292];

test.each(SEEDS.map((seed) => [seed, manufacture(seed)]))("manufactured problem %i", (_, made) => {
  expect(outcomeOf(made)).toBe("solved");
});
