import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { findProgram } from "../support/programs.js";

export const CHROMIUM = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export function launchBrowser() {
  return chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts `seriatim ui` on a free port. */
export async function startPlayground(command) {
  const server = spawn(process.execPath, [command, "ui", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  return { url: `${printed}`.trim(), stop: () => server.kill() };
}

/** Opens the page. `complaints` gathers its errors, and any request that would leave its origin. */
export async function openPlayground(browser, url, options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const complaints = [];
  const isOutside = (address) => address.protocol.startsWith("http") && address.origin !== new URL(url).origin;
  await context.route(isOutside, (route) => {
    complaints.push(route.request().url());
    return route.abort();
  });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await page.goto(url);
  await page.locator("#output[aria-busy]").waitFor();

  const result = async () => {
    await page.locator("#output[aria-busy=false]").waitFor();
    return page.locator("#result").innerText();
  };
  const compute = async () => {
    await page.getByRole("button", { name: "Compute" }).click();
    return result();
  };
  return { page, compute, result, complaints };
}

/** Starts the long computation that the form holds, types w' = w as a new problem while that runs, and cancels. */
export async function expectResponsive(page) {
  await page.getByRole("button", { name: "Compute" }).click();
  await page.getByRole("status").getByText("Working:").waitFor();
  await page.getByLabel("Problem").fill("w' = w\nw(0) = 1");
  await page.locator("#preview annotation", { hasText: "w'" }).waitFor({ state: "attached" });
  expect(await page.getByRole("progressbar").isVisible()).toBe(true);
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await page.getByRole("status").innerText()).toBe("Cancelled.");
}
