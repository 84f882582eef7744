/** A request, or a stored report, that does not fit the paper. The message names the cause. */
export class PaperError extends Error {
  override readonly name: string = "PaperError";
}
