import { SeriatimError } from "@seriatim/numbers";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const LOOPBACK = "127.0.0.1";
/** A fixed port keeps links working from one start to the next. */
const USUAL_PORT = 8737;

const MEDIA_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".woff2", "font/woff2"],
]);

/** The build puts the playground, a flat folder, beside the command. */
function siteFolder(): string {
  return fileURLToPath(new URL("web", import.meta.url));
}

export function exportSite(folder: string): void {
  try {
    if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error("it is not empty");
    cpSync(siteFolder(), folder, { recursive: true });
  } catch (error) {
    throw new SeriatimError("file", `Cannot write to ${folder}: ${(error as Error).message}.`, "Name a new folder.");
  }
}

/** The files are read once and looked up by name, so no request ever reaches the file system. */
function siteServer(): Server {
  const folder = siteFolder();
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0].replace(/^\/$/, "/index.html");
    const content = files.get(path);
    if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!content) response.writeHead(404).end();
    else {
      const type = MEDIA_TYPES.get(extname(path)) ?? "text/plain; charset=utf-8";
      response.writeHead(200, { "Content-Type": type, "X-Content-Type-Options": "nosniff" }).end(content);
    }
  });
}

/** Serves the playground to this machine alone, and returns its address. */
export async function serveSite(port?: number): Promise<string> {
  const server = siteServer();
  const listen = async (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), "listening");
  try {
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SeriatimError(
      "invalid-option",
      code === "EADDRINUSE" ? `Port ${port} is in use.` : `Cannot serve on port ${port}: ${message}`,
      "Choose another with --port, or --port 0 for any free one.",
    );
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
