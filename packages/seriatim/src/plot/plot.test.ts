import { axisFor } from "./axis.js";
import { plotSvg } from "./index.js";
import { withGreekLetters } from "./labels.js";

const axes = { x: { label: "x" }, y: { label: "u" } };
const pairs = (...ys) => ys.map((y, x) => [x, y]);
const lines = (svg) => [...svg.matchAll(/<path d="([^"]*)" fill="none"/g)].map((match) => match[1]);
const texts = (axis) => axis.ticks.map(({ text, exponent }) => (exponent ? `${text}^${exponent}` : text));

test("a curve is drawn to scale, with y upward", async () => {
  const [path] = lines(await plotSvg({ ...axes, curves: [{ label: "u", points: pairs(0, 1, 4) }] }));
  const [x0, y0, x1, y1, x2, y2] = path.split(/[ML,]/).slice(1).map(Number);
  expect((x1 - x0) / (x2 - x0)).toBeCloseTo(1 / 2, 3);
  expect((y1 - y0) / (y2 - y0)).toBeCloseTo(1 / 4, 3);
  expect(y2).toBeLessThan(y0);
});

test("points that an axis cannot hold leave a gap", async () => {
  const curves = [{ label: "error", points: pairs(1, 0.1, 0, NaN, 1e-5, 1e-6) }];
  const svg = await plotSvg({ x: { label: "N" }, y: { label: "error", log: true }, curves });
  expect(lines(svg)[0].replace(/[^ML]/g, "")).toBe("MLML");
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test("labels stay text", async () => {
  const label = '</text><script>"&';
  const curves = [1, 2].map((y) => ({ label, points: pairs(0, y) }));
  const svg = await plotSvg({ title: label, x: { label }, y: { label }, curves });
  expect(svg).not.toContain("<script");
  expect(svg.split("&#60;/text&#62;&#60;script&#62;&#34;&#38;")).toHaveLength(7);
});

test("whole names of Greek letters become the letters", () => {
  expect(withGreekLetters("theta'(pi), gamma = 2, metal, gamma(1/3)")).toBe("θ'(π), γ = 2, metal, gamma(1/3)");
});

test("a plot with no point is refused", async () => {
  const plot = { ...axes, curves: [{ label: "u", points: pairs(NaN) }] };
  await expect(plotSvg(plot)).rejects.toMatchObject({ code: "undefined" });
});

test.each([
  [[-0.47, 0.5], false, "−0.6 −0.4 −0.2 0 0.2 0.4 0.6"],
  [[2, 2 + 1e-15], false, "1.0 1.5 2.0 2.5 3.0"],
  [[0], false, "−1.0 −0.5 0 0.5 1.0"],
  [[0, 2.4e-9], false, "0 5×10^−10 1×10^−9 1.5×10^−9 2×10^−9 2.5×10^−9"],
  [[3e-28, 0.2], true, "10^−30 10^−25 10^−20 10^−15 10^−10 10^−5 10^0"],
  [[1e-5], true, "10^−5 10^−4"],
  [[4, 64], true, "5 10 20 50"],
])("the ticks for %j (logarithmic: %s) are round", (values, log, want) => {
  const axis = axisFor(values, log);
  expect(texts(axis).join(" ")).toBe(want);
  for (const value of values) expect(Math.abs(axis.share(value) - 0.5)).toBeLessThanOrEqual(0.5);
});
