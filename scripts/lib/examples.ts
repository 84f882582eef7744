// The examples in the manual. A `ts` block is a module, and the `text` block after it is what it prints.
// A `console` block has `$ gpta …` lines, each followed by its output.
import { read } from "./repository.js";

export interface Program {
  /** Safe as a file's name. */
  readonly name: string;
  readonly source: string;
  readonly prints: string;
}

export interface Session {
  readonly args: readonly string[];
  readonly prints: string;
}

export function programsIn(page: string): Program[] {
  const blocks = read(page).matchAll(/^```ts\n(.*?)^```\n(?:\s*```text\n(.*?)^```)?/gms);
  return Array.from(blocks, ([, source, prints = ""], i) => ({
    name: `${page.replace(/\W+/g, "-")}-${i + 1}`,
    source: source!,
    prints,
  }));
}

export function sessionsIn(page: string): Session[] {
  return Array.from(read(page).matchAll(/^```console\n(.*?)^```/gms), ([, block]) => block!)
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((text) => {
      const [command, ...lines] = text.split("\n");
      return { args: command!.replace(/^npx /, "").split(" ").slice(1), prints: lines.join("\n") };
    });
}

/** Whether the output is what the manual shows. A line that is only `…` stands for any lines, and times may differ. */
export function agrees(shown: string, output: string): boolean {
  const plain = (text: string): string =>
    `${text
      .replace(/ *\d+\.\d+ s\b/g, " TIME")
      .replace(/ +$/gm, "")
      .trimEnd()}\n`;
  const literal = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return new RegExp(`^${plain(shown).split(/^…\n/m).map(literal).join("(?:.*\\n)*?")}$`).test(plain(output));
}
