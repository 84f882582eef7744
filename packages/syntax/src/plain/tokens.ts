import type { Doubt } from "../problem.js";
import { quote, type Source, visible } from "../source.js";
import type { Place } from "../tree/tree.js";
import { type Token, tokenize } from "./lexer.js";
import { objectionTo } from "./words.js";

export interface TokenOptions {
  /** Whether lines may start the blocks of a statement. */
  readonly titles?: boolean;
  /** Whether the text is to be read as earlier releases read it, with a note where that is in doubt. */
  readonly stored?: boolean | undefined;
}

export const isSymbol = (token: Token | undefined, text: string): boolean =>
  token?.kind === "symbol" && token.text === text;

export const isName = (token: Token | undefined): boolean =>
  token?.kind === "name" || token?.kind === "quoted";

/** A reader's place in the tokens of a text. */
export class Tokens {
  all: readonly Token[];
  index = 0;
  readonly isStored: boolean;
  /** How a stored text was read, where it has two readings. */
  readonly notes: Set<string> = new Set();
  /** The first doubt that waits for the verdict. */
  openDoubt: Doubt | undefined;
  readonly #last: Token;

  constructor(
    readonly source: Source,
    { titles = false, stored = false }: TokenOptions = {},
  ) {
    this.isStored = stored;
    this.all = tokenize(source, titles);
    this.#last = this.all.at(-1) ?? { kind: "end", text: "", start: 0, end: 0 };
  }

  get done(): boolean {
    return this.index >= this.all.length;
  }

  peek(ahead: number = 0): Token {
    return this.all[this.index + ahead] ?? this.#last;
  }

  next(): Token {
    const token = this.peek();
    this.source.at = token.start;
    this.index++;
    return token;
  }

  /** Whether the next token is this operator or word. */
  sees(text: string): boolean {
    const token = this.peek();
    return token.text === text && (token.kind === "symbol" || token.kind === "name");
  }

  take(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.next();
    return seen;
  }

  /** Takes a line's first word, and the colon that may follow it. */
  takeHeading(word: string): boolean {
    const { kind, text } = this.peek();
    if ((kind !== "symbol" && kind !== "name") || text.toLowerCase() !== word) return false;
    this.next();
    this.take(":");
    return true;
  }

  /** Where the next token stands. */
  get place(): Place {
    return this.source.placeOf(this.peek().start);
  }

  /** What was typed from one token to another, on one line and without comments. */
  written(first: number, last: number): string {
    const text = this.source.text.slice(this.all[first]!.start, this.all[last]!.end);
    return text.replace(/\s#.*/g, " ").replace(/\s+/g, " ");
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(quote(text));
  }

  endLine(): void {
    if (this.peek().kind !== "end") this.unexpected("an operator or the end of the line");
    this.next();
  }

  fail(token: Token, cause: string): never {
    return this.source.fail(token.start, cause);
  }

  /** Refuses what has two readings. A stored text keeps the `reading` that it had, with a note. */
  doubt(token: Token, cause: string, reading: string): void {
    if (!this.isStored) this.fail(token, cause);
    this.note(token, reading);
  }

  note(token: Token, reading: string): void {
    this.notes.add(visible(`On line ${this.source.lineOf(token.start)}, ${reading}`));
  }

  /** For a second reading that is a special case of the first, so that a proof holds under both. */
  doubtUnlessProved(token: Token, cause: string, reading: string): void {
    if (this.isStored) this.doubt(token, cause, reading);
    else this.openDoubt ??= { file: this.source.name, ...this.source.placeOf(token.start), cause };
  }

  /** The token at a place of the tree. */
  tokenAt(place: Place): Token {
    return this.all.find(({ start }) => {
      const { line, column } = this.source.placeOf(start);
      return line === place.line && column >= place.column;
    })!;
  }

  /** A token as it was typed. */
  spellingOf({ start, end }: Token): string {
    return this.source.text.slice(start, end);
  }

  refuseComma(index: number): never {
    const remedy = 'Write 1.5 for 1,5, and join whole comparisons with "and".';
    return this.fail(this.all[index]!, `a comma cannot stand here. ${remedy}`);
  }

  unexpected(expected: string): never {
    const token = this.peek();
    if (this.sees(",")) this.refuseComma(this.index);
    if (this.sees("for")) this.fail(token, objectionTo("for")!);
    const found = token.kind === "end" ? "the end of the line" : quote(this.spellingOf(token));
    return this.fail(token, `expected ${expected}, but found ${found}.`);
  }
}
