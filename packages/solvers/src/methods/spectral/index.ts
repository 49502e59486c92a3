import type { Method } from "../method.js";

export const SPECTRAL_METHODS: readonly Method[] = [];
