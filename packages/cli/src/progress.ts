import type { Progress } from "@seriatim/numbers";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

const isTerminal = (): boolean => process.stderr.isTTY && process.env.TERM !== "dumb";

/** On a terminal, a line that shows what long work is doing. Elsewhere there is none. */
export function progressLine(): ((progress: Progress) => void) | undefined {
  if (!isTerminal()) return undefined;
  const started = Date.now();
  let due = started + QUIET_MS;
  return ({ stage, fraction }) => {
    const now = Date.now();
    if (now < due) return;
    due = now + REDRAW_MS;
    const share = fraction === undefined ? "" : `, ${Math.floor(100 * fraction)}%`;
    const line = `${Math.floor((now - started) / 1000)} s: ${stage}${share}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };
}

export function clearProgress(): void {
  if (isTerminal()) process.stderr.write(ERASE_LINE);
}
