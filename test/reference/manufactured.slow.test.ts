import { manufacture, outcomeOf } from "./manufactured.js";

test("of 500 manufactured problems none gets a wrong digit, and at least 98% are solved", () => {
  const outcomes = Array.from({ length: 500 }, (_, k) => ({ seed: k + 1, outcome: outcomeOf(manufacture(k + 1)) }));
  const unsolved = outcomes.filter(({ outcome }) => outcome !== "solved");
  console.log(`${500 - unsolved.length} of 500 solved`, unsolved);
  expect(unsolved.filter(({ outcome }) => outcome === "wrong")).toEqual([]);
  expect(unsolved.length).toBeLessThanOrEqual(10);
}, 7_200_000);
