import { build } from "esbuild";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const OUTPUT = "dist/web";

/** Every browser that can run the page reads WOFF2, so KaTeX's two older copies of each font are left out. */
const woff2Only = {
  name: "woff2-only",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/,\s*url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g, ""),
      loader: "css",
    }));
  },
};

/** The licence of Seriatim, and of each package that went into the bundle. */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [".", ...[...folders].sort()].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `== ${name} ==\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}`;
  });
  return texts.join("\n\n");
}

/** Builds the playground as one flat folder of static files. */
export async function buildPlayground() {
  const { metafile } = await build({
    entryPoints: {
      page: "packages/web/src/page/main.ts",
      worker: "packages/web/src/engine/worker.ts",
      style: "packages/web/src/style.css",
    },
    outdir: OUTPUT,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".woff2": "file" },
    plugins: [woff2Only],
    // The library loads mathjs only to convert to its types, which the page never asks for.
    external: ["mathjs"],
    metafile: true,
    logLevel: "warning",
  });
  cpSync("packages/web/static", OUTPUT, { recursive: true });
  writeFileSync(`${OUTPUT}/licenses.txt`, licences(Object.keys(metafile.inputs)));
}
