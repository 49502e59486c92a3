import { SeriatimError } from "@seriatim/numbers";
import { checkLimit } from "@seriatim/symbolic";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { decode } from "./encoding.js";

const REASONS = new Map(
  Object.entries({
    ENOENT: "there is no such file or folder",
    ENOTDIR: "a part of its path is not a folder",
    EISDIR: "it is a folder",
    EACCES: "permission is denied",
    EPERM: "permission is denied",
    EROFS: "the disk is read-only",
    ENOSPC: "the disk is full",
    ENAMETOOLONG: "its name is too long",
  }),
);

function fileError(verb: "read" | "write", path: string, reason: string, hint = "Check the path."): SeriatimError {
  const name = path !== "-" ? `"${path}"` : verb === "read" ? "standard input" : "standard output";
  return new SeriatimError("file", `Cannot ${verb} ${name}: ${reason}.`, hint);
}

export function fileFailure(verb: "read" | "write", path: string, error: NodeJS.ErrnoException): SeriatimError {
  return fileError(verb, path, REASONS.get(error.code ?? "") ?? error.message);
}

/** Runs an operation on a file, and words its failure. */
export function onFile<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw error instanceof SeriatimError ? error : fileFailure(verb, path, error as NodeJS.ErrnoException);
  }
}

/** Reads in pieces, so that an endless stream meets the limit. A character takes up to four bytes. */
function readBytes(descriptor: number): Buffer {
  const pieces: Buffer[] = [];
  const buffer = Buffer.alloc(1 << 16);
  for (let total = 0, size = -1; size !== 0;) {
    try {
      size = fs.readSync(descriptor, buffer);
      pieces.push(Buffer.from(buffer.subarray(0, size)));
      checkLimit("inputSize", (total += size) / 4);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      // A pipe that does not block has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
  return Buffer.concat(pieces);
}

/** The text of a file, or of standard input for "-", in any Unicode encoding or the Western code page of Windows. */
export function readText(path: string): string {
  const bytes = onFile("read", path, () => {
    const descriptor = path === "-" ? 0 : fs.openSync(path, "r");
    try {
      return readBytes(descriptor);
    } finally {
      if (descriptor !== 0) fs.closeSync(descriptor);
    }
  });
  const { text, assumed } = decode(bytes);
  if (text.includes("\0"))
    throw fileError("read", path, "it is not a text file", "Save it as plain text or CSV, in UTF-8.");
  if (assumed) process.stderr.write(`note: the input is not UTF-8, so it is read as ${assumed}.\n`);
  return text;
}

/** Fails before the work is done, not after it, if the result could not be saved. */
export function checkWritable(path: string): void {
  onFile("write", path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (path === "" || existing?.isDirectory()) throw fileError("write", path, "it is a folder");
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  });
}

/** Writes a file whole or not at all: the text goes to a file beside it, which then takes its place. */
export function writeOutput(path: string, text: string): void {
  checkWritable(path);
  onFile("write", path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, text);
    const target = existing ? fs.realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    try {
      fs.writeFileSync(draft, text, { mode: existing?.mode, flag: "wx", flush: true });
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
