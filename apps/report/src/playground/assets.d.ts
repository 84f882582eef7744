// scripts/build-assets.ts writes this module into dist. It is imported as `#playground`, and only when it is needed.
import type { Scripts } from "../assets.js";

export const scripts: Scripts;
/** The style sheet, with its fonts inside. */
export const styles: string;
/** The WebAssembly of the linear solver, gzipped, in base 64. */
export const highs: string;
