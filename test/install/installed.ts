import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM, expectResponsive, launchBrowser, openPlayground, startPlayground } from "../playground/browser.js";
import { describeWith, ROOT } from "../support/programs.js";
import { INSTALL_TIME } from "./machine.js";

export const SLOPE = "-1.5880710226113753127186845";
const GROWTH = "u' = u; u(0) = 1";
const E = "2.7182818284590452354";

/** The lines that must be errors prove that the types are real, and have not decayed to `any`. */
const CONSUMER = `
import { operationalMatrix, series, solve, SeriatimError } from "seriatim";
const result = await solve("${GROWTH}", { at: ["u(1)"], digits: 20 });
const digits: string = result.values["u(1)"].toFixed(19);
console.log(digits, typeof series, typeof operationalMatrix, SeriatimError.name);
export function misuse(error: SeriatimError) {
  // @ts-expect-error
  void solve("", { digits: "many" });
  // @ts-expect-error
  void result.values["u(1)"].noSuchMethod();
  // @ts-expect-error
  void (error.code === "no-such-code");
}
`;

/** Installs the package from `source()` in a new project, and gives the tests that can be declared on it. */
export function installedPackage(run, project, source) {
  const installed = join(project, "node_modules/seriatim");
  const command = join(project, "node_modules/.bin/seriatim");
  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    writeFileSync(join(project, "consumer.ts"), CONSUMER);
    run(project, "npm", "install", source());
  }, INSTALL_TIME);

  return {
    testCommand() {
      test("the command solves, and sweeps on worker threads", () => {
        expect(run(project, command, "solve", GROWTH, "--at", "u(1)", "--digits", "20")).toContain(E);
        const sweep = ["sweep", "u' = k*u; u(0) = 1", "--param", "k=0,1", "--at", "u(1)", "--digits", "20"];
        expect(run(project, command, ...sweep)).toContain(E);
      });
    },

    testTypes(resolution, module) {
      test(`the import is typed under moduleResolution ${resolution}`, () => {
        const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), "consumer.ts", "--strict", "--target", "es2022"];
        run(project, "node", ...tsc, "--module", module, "--moduleResolution", resolution);
        expect(run(project, "node", "consumer.js")).toBe(`${E} function function SeriatimError\n`);
      });
    },

    testDeclarations() {
      test("no declaration names a package of the workspace", () => {
        const files = readdirSync(installed, { recursive: true }).filter((file) => file.endsWith(".d.ts"));
        expect(files.length).toBeGreaterThan(0);
        expect(files.filter((file) => readFileSync(join(installed, file), "utf8").includes('"@seriatim/'))).toEqual([]);
      });
    },

    testPlayground() {
      describeWith("Chromium", CHROMIUM, () => {
        test("the playground solves Thomas-Fermi to 25 places, and answers while it computes", async () => {
          const [server, browser] = [await startPlayground(command), await launchBrowser()];
          try {
            const { page, compute, complaints } = await openPlayground(browser, server.url);
            await page.getByLabel("Gallery").selectOption("thomas-fermi");
            await page.getByLabel("Values").fill("u'(0)");
            await page.getByLabel("Accuracy").fill("25");
            await page.getByLabel("Counted as").selectOption("places");
            expect(await compute()).toContain(SLOPE);
            await page.getByLabel("Accuracy").fill("3000");
            await expectResponsive(page);
            expect(complaints).toEqual([]);
          } finally {
            server.stop();
            await browser.close();
          }
        });
      });
    },
  };
}
