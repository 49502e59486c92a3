import { readFileSync } from "node:fs";
import { CLI, reply } from "../support/cli.js";
import { describeWith } from "../support/programs.js";
import { CHROMIUM, expectResponsive, launchBrowser, openPlayground, startPlayground } from "./browser.js";

const GROWTH = "u' = u\nu(0) = 1";
const E = "2.7182818284590452354";

describeWith("Chromium", CHROMIUM, () => {
  let server, browser, opened;
  beforeAll(async () => {
    server = await startPlayground(CLI);
    browser = await launchBrowser();
  });
  afterAll(async () => {
    server.stop();
    await browser.close();
  });
  afterEach(async () => {
    await opened.page.context().close();
    expect(opened.complaints).toEqual([]);
  });

  async function open(fields?, options?) {
    const fragment = fields ? `#${new URLSearchParams({ v: "1", ...fields })}` : "";
    return (opened = await openPlayground(browser, server.url + fragment, options));
  }

  /** The LaTeX of the formulas that were typeset in a part of the page, without spaces. */
  async function typeset(page, part) {
    expect(await page.locator(".katex-error").count()).toBe(0);
    return (await page.locator(`${part} annotation`).allTextContents()).join("").replace(/\\displaystyle|\s/g, "");
  }

  async function downloaded(page, kind) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel(`Download ${kind}`).click()]);
    return readFileSync(await download.path(), "utf8");
  }

  const clipboard = (page) => page.evaluate("navigator.clipboard.readText()");

  test("a typed equation is typeset, solved, plotted and exported, by keyboard", async () => {
    const { page, result } = await open();
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    expect(await page.getByLabel("Exponents below").count()).toBe(1);
    for (const key of ["ArrowLeft", "Tab", "Tab", "Control+A"]) await page.keyboard.press(key);
    await page.keyboard.type("dy/dx = y/2\ny(0) = -1");
    await page.locator("#preview annotation", { hasText: "\\frac{y}{2}" }).waitFor({ state: "attached" });
    await page.keyboard.press("Tab");
    await page.keyboard.type("y(2)");
    await page.keyboard.press("Control+Enter");
    expect(await result()).toContain(`-${E}`);

    expect(await page.getByAltText("Plot of the result").evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect(await downloaded(page, "SVG")).toMatch(/^<svg /);
    expect(await downloaded(page, "CSV")).toContain(`y(2),-${E}\n`);
    expect(JSON.parse(await downloaded(page, "JSON"))).toEqual({
      ...reply("solve", "y' = y/2; y(0) = -1", "--at=y(2)"),
      exit: undefined,
    });
    await page.getByRole("button", { name: "Copy LaTeX" }).press("Enter");
    expect(await clipboard(page)).toContain(`&= -${E}`);
  });

  test("the page answers during a long computation, which can be cancelled", async () => {
    const { page, compute } = await open({ job: "solve", problem: "thomas-fermi", at: "u'(0)", accuracy: "3000" });
    await expectResponsive(page);

    await page.getByLabel("Values").fill("w(1)");
    await page.getByLabel("Accuracy").fill("20");
    expect(await compute()).toContain(E);
    await page.getByLabel("Values").fill("w(2)");
    expect(await page.getByRole("status").innerText()).toContain("input has changed");
  });

  test.each([
    [{ job: "series", problem: GROWTH, order: "4", closed: "yes" }, /\\frac\{x\^\{3\}\}\{6\}.*e\^\{x\}/],
    [{ job: "adomian", formula: "u^2", order: "1" }, /A_\{1\}.*2u_\{0\}u_\{1\}/],
    [{ job: "transform", formula: "exp(x)", order: "4" }, /\\frac\{1\}\{24\}/],
    [{ job: "matrix", kind: "gram", basis: "legendre", size: "3" }, /1000\\frac\{1\}\{3\}000\\frac\{1\}\{5\}/],
  ])("%j is typeset", async (fields, formula) => {
    const { page, compute } = await open(fields);
    await compute();
    expect(await typeset(page, "#result")).toMatch(formula);
  });

  test("a claim is proved or refuted, and a table checked", async () => {
    const { page, compute } = await open({ job: "verify", problem: GROWTH, candidate: "u = exp(x)" });
    expect(await compute()).toMatch(/proved/i);
    await page.getByLabel("Claim").fill("u = exp(2x)");
    expect(await compute()).toMatch(/refuted/i);
    await page.getByLabel("Claim").fill("");
    await page.getByLabel("Or a table").fill("x u\n1 2.71828\n2 7.38906");
    expect(await compute()).toMatch(/agrees/i);
  });

  test("methods are compared in a convergence plot", async () => {
    const { page, compute } = await open({
      job: "compare",
      problem: `${GROWTH}\n0 < x < 1`,
      methods: "dtm",
      vary: "degree=4,8",
    });
    // e less the first five terms of its series
    expect(await compute()).toContain("9.948e-3");
    expect(await downloaded(page, "SVG")).toContain(">degree<");
  });

  test("a huge result is shortened on the page, and whole in the download", async () => {
    const { page, compute } = await open({ job: "matrix", kind: "derivative", basis: "legendre", size: "128" });
    expect(await compute()).toContain("too long to show in full");
    expect((await downloaded(page, "CSV")).trim().split("\n")).toHaveLength(128);
  });

  test.each([
    ["problem", { problem: "u' = u\nu(0) = 1 +* 2" }, "*"],
    ["at", { problem: GROWTH, at: "u(1), u(2 ? 3)" }, "?"],
    ["accuracy", { problem: GROWTH, accuracy: "2o" }, "o"],
  ])("an error in the field %s is shown at its place", async (id, fields, character) => {
    const { page, compute } = await open({ job: "solve", ...fields });
    await compute();
    const field = page.locator(`#${id}[aria-invalid]:focus`);
    expect(await field.evaluate((node) => node.value.slice(node.selectionStart, node.selectionEnd))).toBe(character);
    expect(await page.locator(`#${id} + .fault mark`).innerText()).toBe(character);
  });

  test("a hint that names a flag also names the field for it", async () => {
    const { page, compute } = await open({ job: "solve", problem: "u_t = u_x\nu(0, x) = x" });
    await page.getByLabel("Zeros of").fill("u");
    expect(await compute()).toContain('--at is the field "Values"');
    await page.getByLabel("Zeros of").fill("");
    await page.getByLabel("Values").fill("u(0.25, 1)");
    expect(await compute()).toContain("1.2500000000");
  });

  test("a copied link restores the input", async () => {
    const { page } = await open();
    await page.getByLabel("Gallery").selectOption("blasius");
    await page.locator("#jobs").getByText("Series").click();
    await page.getByLabel("Closed form").selectOption("yes");
    const problem = await page.getByLabel("Problem").inputValue();
    expect(problem).toContain("'''");
    await page.getByRole("button", { name: "Copy link" }).click();
    const link = await clipboard(page);
    await page.goto("about:blank");
    await page.goto(link);
    expect(await page.getByLabel("Closed form").inputValue()).toBe("yes");
    expect(await page.getByLabel("Problem").inputValue()).toBe(problem);
  });

  test("text from a link stays text", async () => {
    const markup = "<img src=x><b>bold</b>";
    const { page, compute } = await open({ job: "solve", problem: `u' = ${markup}`, method: markup });
    expect(await compute()).toContain(markup);
    await page
      .getByLabel("Problem")
      .fill(JSON.stringify({ title: markup, equations: ["u' = u"], conditions: ["u(0) = 1"] }));
    await page.getByLabel("Method").selectOption("auto");
    await page.getByLabel("Table").fill("0:1:1");
    expect(await compute()).toContain(E);
    expect(await downloaded(page, "SVG")).not.toContain("<b>");
    expect(await page.locator('b, img[src="x"]').count()).toBe(0);
  });

  test("a link of an unknown version is refused", async () => {
    const { result } = await open({ v: "2", job: "solve" });
    expect(await result()).toContain("newer version");
  });

  test("nothing overflows a narrow screen", async () => {
    const fields = { job: "solve", problem: GROWTH, at: "u(1)", grid: "0:1:0.5", accuracy: "80" };
    const { page, compute } = await open(fields, { viewport: { width: 320, height: 600 } });
    expect(await compute()).toContain("2.71828182845904523536");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  });
});
