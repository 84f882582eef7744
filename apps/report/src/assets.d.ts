// scripts/build-assets.ts writes this module into dist. It is imported as `#assets`.

/** The page's script. */
export const script: string;
/** The script of the page's workers. */
export const worker: string;
/** The style sheet, with its fonts inside. */
export const styles: string;
/** The licence of each third-party package in those three. */
export const notices: readonly { readonly name: string; readonly text: string }[];
