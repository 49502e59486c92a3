import fc from "fast-check";
import { fromFragment, toFragment } from "./link.js";

test("a link restores any text, and ends in nothing that a mail program would drop", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }));
  const property = fc.property(text, text, (formula, order) => {
    const input = { job: "adomian", fields: new Map(Object.entries({ formula, order })) };
    const { hash } = new URL(`http://localhost/#${toFragment(input)}`);
    expect(hash).toMatch(/^#[\w%&=+.-]*[^.]$/);
    expect(fromFragment(hash.slice(1))).toEqual({ value: input });
  });
  fc.assert(property, { seed: 1 });
});

test("a link of version 1 keeps its meaning", () => {
  const { value } = fromFragment(
    "v=1&job=solve&problem=u%27+%3D+u%0Au%280%29+%3D+1&at=u%281%29&accuracy=30&unit=places",
  );
  expect(value.job).toBe("solve");
  expect(Object.fromEntries(value.fields)).toMatchObject({
    problem: "u' = u\nu(0) = 1",
    at: "u(1)",
    accuracy: "30",
    unit: "places",
  });
});

test.each(["v=2&job=solve", "job=solve", "v=1&job=constructor", "%"])("the link %s is refused", (fragment) => {
  expect(fromFragment(fragment).fault.message).toContain("cannot be read");
});
