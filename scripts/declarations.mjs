import { mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const OUTPUT = "dist/types";

/** The declaration of every source file that the library reaches, by its path from the root of the workspace. */
function emitDeclarations() {
  const { config } = ts.readConfigFile("tsconfig.base.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const program = ts.createProgram(["packages/seriatim/src/index.ts"], {
    ...options,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    rootDir: "packages",
    outDir: OUTPUT,
    // Through a link in node_modules the packages would count as foreign, and get no declarations.
    paths: { "@seriatim/*": [ts.sys.resolvePath("packages/*/src/index.ts")] },
  });
  const files = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) =>
    files.set(path.slice(path.lastIndexOf(OUTPUT)), text),
  );
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}

/** Writes the declarations that the public ones need. The workspace's package names become relative paths. */
export function writeDeclarations() {
  const files = emitDeclarations();
  const needed = new Set([`${OUTPUT}/seriatim/src/index.d.ts`]);
  for (const path of needed) {
    const folder = posix.dirname(path);
    const text = files
      .get(path)
      .replace(/"@seriatim\/(\w+)"/g, (_, name) => `"${posix.relative(folder, OUTPUT)}/${name}/src/index.js"`);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) needed.add(posix.join(folder, fileName).replace(/\.js$/, ".d.ts"));
    }
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, text);
  }
}
