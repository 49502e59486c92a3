import { SeriatimError, type Progress } from "@seriatim/seriatim";
import type { Fault, Reply, Request } from "../protocol.js";
import { services } from "./services.js";

const PROGRESS_INTERVAL_MS = 80;

function faultOf(error: unknown): Fault {
  if (error instanceof SeriatimError) return { message: error.message, hint: error.hint, position: error.position };
  return {
    message: `Seriatim failed: ${String(error)}`,
    hint: "This is a fault of ours. Please report it, with the link.",
  };
}

function send(reply: Reply<unknown>): void {
  self.postMessage(reply);
}

self.onmessage = async ({ data: { service, argument } }: MessageEvent<Request>) => {
  let lastSent = 0;
  const onProgress = (progress: Progress): void => {
    if (Date.now() - lastSent < PROGRESS_INTERVAL_MS) return;
    lastSent = Date.now();
    send({ progress });
  };
  try {
    send({ value: await services[service](argument as never, onProgress) });
  } catch (error) {
    send({ fault: faultOf(error) });
  }
};
