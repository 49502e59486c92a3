import { build } from "esbuild";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "packages/cli/src/main.ts", index: "packages/seriatim/src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["fraction.js", "decimal.js", "mathjs", "commander", "yaml", "piscina"],
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
