import { SeriatimError } from "@seriatim/numbers";
import { line, symbol, symbolCircle, symbolCross, symbolDiamond, symbolSquare, symbolTriangle } from "d3-shape";
import { axisFor, type Axis, type Tick } from "./axis.js";
import type { Plot, PlotAxis, PlotCurve } from "./plot.js";

type Point = readonly [number, number];

const WIDTH = 640;
const FRAME_HEIGHT = 330;
const FONT_SIZE = 14;
/** There is no font to measure, so margins are set by this generous mean width of a character. */
const CHARACTER_WIDTH = 0.58 * FONT_SIZE;
const LEGEND_ROW = 22;
const LEGEND_SAMPLE = 32;

/** The palette of Okabe and Ito (2008), safe for colour-blind readers. Dashes and markers serve in black and white. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["none", "8 4", "2 3", "10 3 2 3"];
const MARKERS = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond, symbolCross];

interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

function escape(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number>, content = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escape(value)}"`,
  );
  return content ? `<${name}${written.join("")}>${content}</${name}>` : `<${name}${written.join("")}/>`;
}

function label(x: number, y: number, anchor: string, content: string): string {
  return element("text", { x, y, "text-anchor": anchor }, content);
}

function tickText({ text, exponent }: Tick): string {
  return exponent ? text + element("tspan", { dy: -6, "font-size": 0.75 * FONT_SIZE }, exponent) : text;
}

function drawAxes(plot: Plot, frame: Frame, x: Axis, y: Axis, place: (point: Point) => Point): string[] {
  const { left, right, top, bottom } = frame;
  const rule = (x1: number, y1: number, x2: number, y2: number, stroke: string): string =>
    element("line", { x1, y1, x2, y2, stroke });
  const middle = (top + bottom) / 2;
  return [
    ...x.ticks.flatMap((tick) => {
      const [at] = place([tick.value, NaN]);
      const number = label(at, bottom + 21, "middle", tickText(tick));
      return [rule(at, top, at, bottom, "#e8e8e8"), rule(at, bottom, at, bottom + 5, "#000"), number];
    }),
    ...y.ticks.flatMap((tick) => {
      const [, at] = place([NaN, tick.value]);
      const number = label(left - 9, at + 5, "end", tickText(tick));
      return [rule(left, at, right, at, "#e8e8e8"), rule(left - 5, at, left, at, "#000"), number];
    }),
    element("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: "#000" }),
    label((left + right) / 2, bottom + 44, "middle", escape(plot.x.label)),
    element("g", { transform: `rotate(-90 18 ${middle})` }, label(18, middle, "middle", escape(plot.y.label))),
  ];
}

/** The line through `points`, which is broken at those that are not finite, in the style of the curve's index. */
function drawCurve(index: number, points: readonly Point[], marked: readonly Point[]): string {
  const colour = COLOURS[index % COLOURS.length];
  const d = line<Point>().defined(isFinitePoint).digits(2)(points) ?? "";
  const dashes = DASHES[index % DASHES.length];
  const marker = symbol(MARKERS[index % MARKERS.length], 40)() ?? "";
  return element(
    "g",
    { fill: colour },
    element("path", { d, fill: "none", stroke: colour, "stroke-width": 2, "stroke-dasharray": dashes }) +
      marked
        .map(([x, y]) => element("path", { d: marker, transform: `translate(${x.toFixed(2)} ${y.toFixed(2)})` }))
        .join(""),
  );
}

/** The legend stands under the frame, where it can hide no curve. */
function drawLegend(curves: readonly PlotCurve[], frame: Frame, top: number): { parts: string[]; height: number } {
  if (curves.length < 2) return { parts: [], height: 0 };
  let [x, y] = [frame.left, top + LEGEND_ROW / 2];
  const parts = curves.map((curve, index) => {
    const width = LEGEND_SAMPLE + 24 + CHARACTER_WIDTH * curve.label.length;
    if (x > frame.left && x + width > WIDTH) [x, y] = [frame.left, y + LEGEND_ROW];
    const start = x;
    x += width;
    const ends = [start, start + LEGEND_SAMPLE].map((end): Point => [end, y]);
    const sample = drawCurve(index, ends, curve.markers ? [[start + LEGEND_SAMPLE / 2, y]] : []);
    return sample + label(start + LEGEND_SAMPLE + 6, y + 5, "start", escape(curve.label));
  });
  return { parts, height: y + LEGEND_ROW - top };
}

function isFinitePoint(point: Point): boolean {
  return point.every(Number.isFinite);
}

export function drawFigure(plot: Plot): string {
  const fits = (value: number, axis: PlotAxis): boolean => Number.isFinite(value) && !(axis.log && value <= 0);
  const drawable = ([x, y]: Point): boolean => fits(x, plot.x) && fits(y, plot.y);
  const points = plot.curves.flatMap((curve) => curve.points.filter(drawable));
  if (points.length === 0) {
    throw new SeriatimError("undefined", "There is no point to plot.", "Ask for values that exist, or for no plot.");
  }
  const [x, y] = [plot.x, plot.y].map(({ log }, side) =>
    axisFor(
      points.map((point) => point[side]),
      log,
    ),
  );
  const widest = Math.max(...y.ticks.map(({ text, exponent = "" }) => text.length + 0.75 * exponent.length));
  const top = plot.title ? 40 : 16;
  const frame = { left: 40 + CHARACTER_WIDTH * widest, right: WIDTH - 30, top, bottom: top + FRAME_HEIGHT };
  const place = (point: Point): Point => [
    frame.left + x.share(point[0]) * (frame.right - frame.left),
    frame.bottom - y.share(point[1]) * FRAME_HEIGHT,
  ];
  const curves = plot.curves.map((curve, index) => {
    const placed = curve.points.map((point): Point => (drawable(point) ? place(point) : [NaN, NaN]));
    return drawCurve(index, placed, curve.markers ? placed.filter(isFinitePoint) : []);
  });
  const legend = drawLegend(plot.curves, frame, frame.bottom + 56);
  const height = frame.bottom + 56 + legend.height;
  const parts = [
    element("title", {}, escape(plot.title ?? `${plot.y.label} against ${plot.x.label}`)),
    element("rect", { width: WIDTH, height, fill: "#fff" }),
    ...(plot.title ? [label((frame.left + frame.right) / 2, 24, "middle", escape(plot.title))] : []),
    ...drawAxes(plot, frame, x, y, place),
    ...curves,
    ...legend.parts,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  };
  return `${element("svg", attributes, `\n${parts.join("\n")}\n`)}\n`;
}
