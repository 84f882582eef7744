const PIECE_LENGTH: number = 1 << 16;

/** Prints a text that may be too long to hold at once. It stops early if the reader has gone. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<unknown> => new Promise((done) => process.stdout.write(text, done));
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < PIECE_LENGTH) continue;
    if (await write(pending)) return;
    pending = "";
  }
  await write(pending);
}
