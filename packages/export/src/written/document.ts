// A proof for people, as data. It is printed as plain text, as LaTeX, or in a page.
import { type Assertion, type Definition, type Expression, mapTerms } from "@gpta/syntax";

/** Plain text, or a piece of mathematics. */
export type Phrase = string | Expression | Assertion | { readonly definition: Definition };

/** A piece of a proof that starts on a new line. */
export type Block =
  | { readonly kind: "heading"; readonly text: readonly Phrase[] }
  /** A `lead`, such as "Proof.", is set off from the rest. */
  | { readonly kind: "paragraph"; readonly lead?: string | undefined; readonly text: readonly Phrase[] }
  /** A formula on a line of its own. Later sentences cite its `label`. */
  | {
      readonly kind: "display";
      readonly text: readonly Phrase[];
      readonly label?: string;
      /**
       * The formula starts with an equation that holds by multiplying out, or with the right side of one for `left`.
       * That side may go without `omitted` terms, which are multiples of the equations that the text cites.
       */
      readonly identity?: {
        readonly left?: Expression | undefined;
        readonly omitted?: Expression | undefined;
      };
    }
  /** The `text` says what the `blocks` show. If it `isFolded`, they go into a fold or an appendix. */
  | {
      readonly kind: "part";
      readonly lead?: string | undefined;
      readonly text: readonly Phrase[];
      readonly blocks: readonly Block[];
      readonly isFolded?: boolean;
      /** The text only stands in for the blocks, and is not shown beside them. */
      readonly isSummary?: boolean;
    };

/** A proof for people, ready to be printed as text or LaTeX. */
export type WrittenProof = readonly Block[];

/** Running text. The phrases between two blocks make a paragraph. */
export type Flow = readonly (Phrase | Block)[];

export const isBlock = (item: Phrase | Block): item is Block =>
  typeof item !== "string" && "text" in item && typeof item.text !== "string";

/** A template for running text. A value that is `false` or undefined leaves nothing. */
export function say(
  words: TemplateStringsArray,
  ...values: (Phrase | Block | Flow | false | undefined)[]
): Flow {
  return words.flatMap((word, i) => [word, values[i] || []].flat()).filter((item) => item !== "");
}

/** "A", "A and B", or "A, B and C". */
export function listed(items: readonly Flow[], last: string = " and "): Flow {
  return items.flatMap((item, i) => (i === 0 ? item : [i === items.length - 1 ? last : ", ", ...item]));
}

/** The text after some words, or nothing if there is none. */
export const after = (words: string, flow: Flow): Flow => (flow.length > 0 ? [words, ...flow] : []);

export function capitalised([first = "", ...rest]: Flow): Flow {
  return [typeof first === "string" ? first.charAt(0).toUpperCase() + first.slice(1) : first, ...rest];
}

/** The phrases, with neighbouring words joined and no blank at either end. */
function trimmed(flow: Flow): Phrase[] {
  const phrases: Phrase[] = [];
  for (const item of flow as readonly Phrase[]) {
    if (typeof item === "string" && typeof phrases.at(-1) === "string") phrases.push(phrases.pop() + item);
    else phrases.push(item);
  }
  return phrases.flatMap((one, i): Phrase[] => {
    if (typeof one !== "string") return [one];
    const start = i === 0 ? one.trimStart() : one;
    const words = i === phrases.length - 1 ? start.trimEnd() : start;
    return words === "" ? [] : [words];
  });
}

/** The text in paragraphs. A mark that follows a display moves into it. */
export function blocksOf(flow: Flow): Block[] {
  const blocks: Block[] = [];
  let phrases: Phrase[] = [];
  function endParagraph(): void {
    let text = trimmed(phrases);
    const [first, before] = [text[0], blocks.at(-1)];
    if (before?.kind === "display" && typeof first === "string" && /^[.,:;]/.test(first)) {
      blocks[blocks.length - 1] = { ...before, text: [...before.text, first[0]!] };
      text = trimmed([first.slice(1), ...text.slice(1)]);
    }
    if (text.length > 0) blocks.push({ kind: "paragraph", text });
    phrases = [];
  }
  for (const item of flow) {
    if (isBlock(item)) {
      endParagraph();
      blocks.push(item);
    } else phrases.push(item);
  }
  endParagraph();
  return blocks;
}

export const display = (...text: Phrase[]): Extract<Block, { kind: "display" }> => ({
  kind: "display",
  text,
});

/** The blocks of a text whose first paragraph has a lead. */
export function ledBy(lead: string | undefined, flow: Flow): Block[] {
  const blocks = blocksOf(flow);
  const first = blocks[0]?.kind === "paragraph" ? blocks.shift()! : undefined;
  return [{ kind: "paragraph", lead, text: first?.text ?? [] }, ...blocks];
}

/** The proof of what was just displayed. One that has no display of its own just follows on. */
export function proofPart(of: string, body: Flow): Flow {
  const blocks = body.filter(isBlock);
  const isBrief = blocks.length <= 1 && blocks.every((block) => block.kind === "part" && block.isFolded);
  return isBrief ? body : [part(undefined, say`Proof of ${of}.`, body)];
}

/** The `text` has no blocks. */
export function part(lead: string | undefined, text: Flow, body: Flow, isFolded: boolean = false): Block {
  return { kind: "part", lead, text: trimmed(text), blocks: blocksOf(body), isFolded };
}

/** Text that gives way to the summary, if it `isFolded` or the proof is too long. */
export function summarised(summary: Flow, body: Flow, isFolded: boolean = false): Block {
  return { kind: "part", text: trimmed(summary), blocks: blocksOf(body), isFolded, isSummary: true };
}

/** The same text with each term changed. */
export function mapFlow<Item extends Phrase | Block>(
  flow: readonly Item[],
  change: (term: Expression) => Expression,
): Item[] {
  function mapped(item: Phrase | Block): Phrase | Block {
    if (typeof item === "string") return item;
    if ("definition" in item) {
      const { definition } = item;
      return definition.kind === "list"
        ? item
        : { definition: { ...definition, body: change(definition.body) } };
    }
    if ("condition" in item) return { ...item, condition: mapTerms(item.condition, change) };
    if (!isBlock(item)) return change(item);
    return {
      ...item,
      text: mapFlow(item.text, change),
      ...(item.kind === "part" && { blocks: mapFlow(item.blocks, change) }),
      ...(item.kind === "display" &&
        item.identity && {
          identity: {
            left: item.identity.left && change(item.identity.left),
            omitted: item.identity.omitted && change(item.identity.omitted),
          },
        }),
    };
  }
  return flow.map(mapped) as Item[];
}
