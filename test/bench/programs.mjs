// How to start Seriatim and each peer, and how to time a whole process.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

export const seriatim = (...args) => ({ file: process.execPath, args: [here("../../dist/cli.js"), ...args, "--json"] });

export const PEERS = {
  node: { packages: "nodejs", probe: { file: process.execPath, args: ["-e", "0"] } },
  mpmath: {
    packages: "python3-mpmath python3-gmpy2",
    probe: { file: PYTHON, args: ["-c", "import mpmath, gmpy2"] },
    run: (...args) => ({ file: PYTHON, args: [here("peers/odefun.py"), ...args] }),
  },
  SymPy: {
    packages: "python3-sympy",
    probe: { file: PYTHON, args: ["-c", "import sympy"] },
    run: (...args) => ({ file: PYTHON, args: [here("peers/symbolic.py"), ...args] }),
  },
  Maxima: {
    packages: "maxima",
    probe: { file: "maxima", args: ["--version"] },
    run: (call) => ({
      file: "maxima",
      args: ["--very-quiet"],
      input: `batchload("${here("peers/symbolic.mac")}")$ ${call}$`,
    }),
  },
  "PARI/GP": {
    packages: "pari-gp",
    probe: { file: "gp", args: ["--version"] },
    run: (input) => ({
      file: "gp",
      args: ["-q", "-f", "-s", "1G", here("peers/taylor.gp"), here("peers/exact.gp")],
      input,
    }),
  },
};

export function isInstalled({ probe }) {
  return spawnSync(probe.file, probe.args).status === 0;
}

const PEAK_MEMORY = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/** One run: its wall time in seconds and what it printed. For Node, `withMemory` adds the peak memory in MB. */
export function time({ file, args, input }, withMemory = false) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(file, withMemory ? ["--import", PEAK_MEMORY, ...args] : args, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${file} ${args.join(" ")} failed:\n${stderr}`);
  return { seconds, output: stdout.trim(), megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}
