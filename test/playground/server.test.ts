import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { CLI, seriatim } from "../support/cli.js";
import { describeWith, scratchFolder } from "../support/programs.js";
import { CHROMIUM, launchBrowser, openPlayground, startPlayground } from "./browser.js";

const scratch = scratchFolder();

describe("the server", () => {
  let server;
  beforeAll(async () => (server = await startPlayground(CLI)));
  afterAll(() => server.stop());

  test("serves the page on loopback, and nothing else", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(server.url)).text()).toContain("<title>Seriatim</title>");
    expect(await (await fetch(`${server.url}licenses.txt`)).text()).toContain("== katex ==");
    for (const path of ["cli.js", "..%2Fcli.js", "%"]) expect((await fetch(server.url + path)).status).toBe(404);
    expect((await fetch(server.url, { method: "POST" })).status).toBe(405);
  });

  test("says so when its port is taken, or is no port", () => {
    expect(seriatim(["ui", "--port", new URL(server.url).port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });
    expect(seriatim(["ui", "--port", "70000"]).status).toBe(2);
  });
});

test("an export does not write into a folder that is in use", () => {
  const statuses = [1, 2].map(() => seriatim(["ui", "--export", join(scratch, "twice")]).status);
  expect(statuses).toEqual([0, 2]);
});

describeWith("Chromium", CHROMIUM, () => {
  test("the exported site works in a subfolder of a plain static host", async () => {
    seriatim(["ui", "--export", join(scratch, "site")]);
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
    const host = createServer(({ url }, response) => {
      if (!existsSync(join(scratch, url))) return response.writeHead(404).end();
      return response
        .writeHead(200, { "Content-Type": types[extname(url)] ?? "" })
        .end(readFileSync(join(scratch, url)));
    });
    await once(host.listen(0, "127.0.0.1"), "listening");
    const browser = await launchBrowser();
    try {
      const { compute, complaints } = await openPlayground(
        browser,
        `http://127.0.0.1:${host.address().port}/site/index.html`,
      );
      expect(await compute()).toContain("-1.58807102261137531");
      expect(complaints).toEqual([]);
    } finally {
      await browser.close();
      host.close();
    }
  });
});
