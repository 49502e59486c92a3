import type { Method } from "../method.js";

export const DECOMPOSITION_METHODS: readonly Method[] = [];
