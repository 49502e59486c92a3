import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** Settings that an enclosing `npm install -g` or `npm pack --dry-run` passes on, and that are not meant for us. */
const FOREIGN_SETTING = /^npm_config_(global|location|dry_run|force|omit|only|production|json|call|package)$/i;

/** pnpm keeps a copy of the lockfile that it last installed. */
function isInstalled() {
  const installed = "node_modules/.pnpm/lock.yaml";
  const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");
  return existsSync(installed) && read(installed) === read("pnpm-lock.yaml");
}

/** Installs the workspace unless it is up to date. npm fetches pnpm, so a machine needs only Node and npm. */
export function installDependencies({ packageManager }) {
  if (isInstalled()) return;
  const flags = "--frozen-lockfile --ignore-scripts --prod=false --config.confirm-modules-purge=false";
  const { status } = spawnSync(`npm exec --yes -- ${packageManager} install ${flags}`, {
    shell: true,
    // Standard output is kept for the command that asked for the build.
    stdio: ["ignore", process.stderr, process.stderr],
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !FOREIGN_SETTING.test(name))),
  });
  if (status !== 0) {
    console.error("The dependencies could not be installed. Check that npm can reach its registry, and try again.");
    process.exit(1);
  }
}
