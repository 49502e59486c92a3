import type { Method } from "../method.js";
import { adm } from "./adm.js";
import { dtm } from "./dtm.js";
import { neural } from "./neural/method.js";
import { vim } from "./vim.js";

export const DECOMPOSITION_METHODS: readonly Method[] = [dtm, adm, vim, neural];
