// scripts/build-assets.ts writes this module into dist. It is imported as `#assets`.

export interface Scripts {
  readonly script: string;
  /** The script of the page's workers, gzipped, in base 64. */
  readonly worker: string;
  /** The licence of each third-party package in those two and in the styles. */
  readonly notices: readonly { readonly name: string; readonly text: string }[];
}

export const anyPaper: Scripts;
/** With the explorer and the planner. */
export const groupTesting: Scripts;
/** The style sheet, with its fonts inside. */
export const styles: string;
/** Rules for the faces of mathematics that the style sheet leaves out, such as Fraktur. */
export const rareFonts: string;
/** The script of the worker that typesets, gzipped, in base 64. */
export const typesetter: string;
/** The Markdown of each page of docs/proofs, by file name. */
export const writtenProofs: Readonly<Record<string, string>>;
