/** The problem or its certificate has something that cannot be written in Coq. */
export class ExportError extends Error {
  override readonly name: string = "ExportError";
}
