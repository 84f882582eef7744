/**
 * The result of a job on the browser's storage, or undefined if it fails. A browser may refuse storage to a page from
 * disk, or have no room left, so only conveniences are kept there.
 */
export function withStorage<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}
