/** The command's exit codes. */
export const Exit = { done: 0, against: 1, badInput: 2, noVerdict: 3 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

/** Bad input or usage. The message names the place, the cause and the remedy, and is all that is printed. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}
