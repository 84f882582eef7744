import { quote, type Source } from "../source.js";

/** An S-expression. A `quoted` symbol is the same symbol as without its bars, but never a reserved word. */
export type SExpression = List | Atom;

interface List {
  readonly kind: "list";
  readonly items: readonly SExpression[];
  readonly start: number;
}

interface Atom {
  readonly kind: "symbol" | "quoted" | "number" | "string" | "keyword" | "other";
  readonly text: string;
  readonly start: number;
}

const TOKEN: RegExp = /\s+|;[^\n]*|[()]|\|[^|\\]*\||"[^"]*"|[^\s()|";]+/y;

function kindOf(text: string): Atom["kind"] {
  if (/^\d+(\.\d*)?$/.test(text)) return "number";
  if (text.startsWith(":")) return "keyword";
  return /^(?!\d)[\p{L}\w~!@$%^&*+=<>.?/'-]+$/u.test(text) ? "symbol" : "other";
}

/** The top-level expressions, one at a time, so that nothing after `(exit)` is read. It does not recurse. */
export function* expressionsOf(source: Source): Iterable<SExpression> {
  const open: { kind: "list"; items: SExpression[]; start: number }[] = [];
  let at = 0;

  function take(): string {
    TOKEN.lastIndex = at;
    const text = TOKEN.exec(source.text)?.[0];
    if (text === undefined) {
      const remedy = source.text[at] === "|" ? "Close it, with no backslash inside." : "Close it.";
      source.fail(at, `this ${source.text[at] === "|" ? "symbol" : "string"} never ends. ${remedy}`);
    }
    at += text.length;
    return text;
  }

  while (at < source.text.length) {
    const start = at;
    let text = take();
    let finished: SExpression | undefined;
    if (text === "(") open.push({ kind: "list", items: [], start });
    else if (text === ")") finished = open.pop() ?? source.fail(start, 'this ")" closes nothing. Remove it.');
    else if (text[0] === "|") finished = { kind: "quoted", text: text.slice(1, -1), start };
    else if (text[0] === '"') {
      while (source.text[at] === '"') text += take();
      finished = { kind: "string", text: text.slice(1, -1).replaceAll('""', '"'), start };
    } else if (!/^[\s;]/.test(text)) finished = { kind: kindOf(text), text, start };
    if (!finished) continue;
    if (open.length > 0) open.at(-1)!.items.push(finished);
    else yield finished;
  }
  if (open[0]) source.fail(open[0].start, 'this parenthesis is never closed. Add a ")".');
}

/** Checks the shapes of expressions, and fails at the one that is wrong. */
export class Shapes {
  constructor(readonly source: Source) {}

  fail(at: SExpression, cause: string): never {
    return this.source.fail(at.start, cause);
  }

  expected(at: SExpression, what: string): never {
    return this.fail(at, `expected ${what}, but found ${at.kind === "list" ? "a list" : quote(at.text)}.`);
  }

  list(at: SExpression): readonly SExpression[] {
    return at.kind === "list" ? at.items : this.expected(at, "a list in parentheses");
  }

  /** The items of a list that must have as many as its `form` has words. */
  form(at: SExpression, form: string): readonly SExpression[] {
    const items = this.list(at);
    return items.length === form.split(" ").length ? items : this.fail(at, `write this as (${form}).`);
  }

  symbol(at: SExpression): string {
    if (at.kind !== "symbol" && at.kind !== "quoted") return this.expected(at, "a symbol");
    if (at.text.length > 1000) this.fail(at, "this symbol is longer than 1000 characters. Shorten it.");
    // Two names that differ only in damaged characters would become one.
    if (at.text.includes("\uFFFD"))
      this.fail(at, "this symbol has a damaged character. Save the file as UTF-8.");
    return at.text;
  }
}
