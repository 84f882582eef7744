import { InputError } from "@gpta/core";
import { Parser } from "saxen";

/** What to do at each part of a document. Tags and attributes go by their names without a prefix. */
export interface Hooks {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  /** Returning false ends the reading. */
  close?(tag: string): boolean | undefined;
}

export function damaged(name: string): InputError {
  return new InputError(
    `${name}: the workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.`,
  );
}

function local(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder cuts characters past U+FFFF short. */
function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, code, entity) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity] ?? whole),
  );
}

/** Goes through one XML part of a workbook. */
export function readXml(xml: string, name: string, hooks: Hooks): void {
  const parser = new Parser();
  let stopped = false;
  parser.on("openTag", (tag, attributes) =>
    hooks.open?.(local(tag), (wanted) => {
      const all = attributes();
      const value =
        all[wanted] ??
        (wanted === "id" ? Object.entries(all).find(([key]) => local(key) === wanted)?.[1] : undefined);
      return value && decode(value);
    }),
  );
  parser.on("text", (text) => hooks.text?.(decode(text)));
  parser.on("cdata", (text) => hooks.text?.(text));
  parser.on("closeTag", (tag) => {
    if (hooks.close?.(local(tag)) !== false) return;
    stopped = true;
    parser.stop();
  });
  parser.on("error", () => {
    if (!stopped) throw damaged(name);
  });
  parser.parse(xml);
}
