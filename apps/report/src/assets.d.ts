// scripts/build-assets.ts writes this module into dist. It is imported as `#assets`.

export interface Scripts {
  readonly script: string;
  /** The script of the page's workers. */
  readonly worker: string;
  /** The licence of each third-party package in those two and in the styles. */
  readonly notices: readonly { readonly name: string; readonly text: string }[];
}

export const anyPaper: Scripts;
/** With the explorer and the planner. */
export const groupTesting: Scripts;
/** The style sheet, with its fonts inside. */
export const styles: string;
