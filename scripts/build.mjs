// Builds dist/: the command, the library and the playground. With --types, also the library's type declarations.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { installDependencies } from "./dependencies.mjs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
installDependencies(manifest);
const { build } = await import("esbuild");

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    cli: "packages/cli/src/main.ts",
    "sweep-worker": "packages/cli/src/sweep/worker.ts",
    index: "packages/seriatim/src/index.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  // Less text to parse at start-up. Names stay, for readable stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies),
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
await (await import("./playground.mjs")).buildPlayground();

if (process.argv.includes("--types")) (await import("./declarations.mjs")).writeDeclarations();
