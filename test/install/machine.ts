import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describeWith, ROOT, scratchFolder } from "../support/programs.js";

export const INSTALL_TIME = 600_000;

function canReachRegistry() {
  const probe = spawnSync("npm", ["view", "commander", "name", "--fetch-retries=0"], { timeout: 30_000 });
  return probe.status === 0;
}

/** A folder of links to every program on the PATH but pnpm and corepack. */
function pathWithoutPnpm(folder) {
  mkdirSync(folder);
  const taken = new Set(["pnpm", "pnpx", "corepack"]);
  for (const source of process.env.PATH.split(delimiter)) {
    if (!existsSync(source) || source.includes("node_modules")) continue;
    for (const name of readdirSync(source).filter((name) => !taken.has(name))) {
      taken.add(name);
      symlinkSync(join(source, name), join(folder, name));
    }
  }
  return folder;
}

/** Gives a function that runs commands as on a machine with no pnpm and no global packages, and returns their output. */
function freshMachine(folder) {
  mkdirSync(join(folder, "global/lib"), { recursive: true });
  const env = {
    ...process.env,
    PATH: pathWithoutPnpm(join(folder, "bin")),
    npm_config_prefix: join(folder, "global"),
    npm_config_globalconfig: spawnSync("npm", ["config", "get", "globalconfig"], { encoding: "utf8" }).stdout.trim(),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
  };
  return (cwd, program, ...args) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd,
      env,
      encoding: "utf8",
      timeout: 500_000,
    });
    if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
    return stdout;
  };
}

/** Commits the working tree to a new repository, so that the tests see uncommitted work and leave dist/ alone. */
function snapshot(run, folder) {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", "-A");
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(folder, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-qm", "Snapshot");
}

/** Declares tests on a fresh clone of the working tree, on a fresh machine. */
export function describeFreshClone(body) {
  const scratch = scratchFolder();
  const clone = join(scratch, "clone");
  describeWith("git and a package registry", existsSync(join(ROOT, ".git")) && canReachRegistry(), () => {
    let machine;
    const run = (...command) => machine(...command);
    beforeAll(() => {
      machine = freshMachine(scratch);
      snapshot(run, clone);
    });
    const tarball = () => join(clone, run(clone, "npm", "pack", "--silent").trim());
    body({ run, clone, project: (name) => join(scratch, name), tarball, gitUrl: () => `git+${pathToFileURL(clone)}` });
  });
}
