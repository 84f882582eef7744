import { resolve } from "node:path";
import { print } from "../output.js";
import { type SignedKind, signedBy } from "../writing/checksum.js";
import { writeOutput } from "../writing/output.js";

/** The playground carries its checksum in a report's folder too, so either command may replace the other's. */
export const PLAYGROUND_KIND: SignedKind = signedBy("playground");

export function signedPlayground(html: string): string {
  return PLAYGROUND_KIND.sign((sentence) => `${html}<!-- ${sentence}. -->\n`);
}

/** The work of `gpta playground`. */
export async function writePlayground({ out, force }: { out: string; force?: boolean }): Promise<void> {
  const page = signedPlayground(await (await import("@gpta/report")).renderPlayground());
  if (out === "-") return void process.stdout.write(page);
  await writeOutput({ path: out, kind: PLAYGROUND_KIND, force }, page);
  print([`The playground is ${resolve(out)}`]);
}
