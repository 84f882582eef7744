/** Bad input, or input past a limit. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
