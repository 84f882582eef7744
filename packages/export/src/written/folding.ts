// Keeps a proof short enough to read, by folding its longest parts away; and lays the folds out as an appendix.
import type { Block } from "./document.js";
import { textOf } from "./formulas.js";

type Part = Extract<Block, { kind: "part" }>;

/** About a page and a half, so that the statement fits beside it in two. */
const MOST_LINES: number = 60;
const LINE: number = 72;

const linesOf = (block: Block): number =>
  Math.ceil((block.text.map(textOf).join("").length + 1) / LINE) * (block.kind === "display" ? 1.5 : 1) + 0.2;

const isOpen = (block: Block): block is Part => block.kind === "part" && !block.isFolded;
const openParts = (blocks: readonly Block[]): Part[] =>
  blocks.filter(isOpen).flatMap((one) => [one, ...openParts(one.blocks)]);

/** The proof, with as many of its parts folded as it takes. The one that is longest by itself goes first. */
export function shortened(proof: readonly Block[]): Block[] {
  const own = new Map(
    openParts(proof).map((one) => [one, one.blocks.reduce((sum, block) => sum + linesOf(block), 0)]),
  );
  const folded = new Set<Part>();
  const bodyOf = (block: Block): number =>
    isOpen(block) && !folded.has(block)
      ? block.blocks.reduce((sum, one) => sum + bodyOf(one), own.get(block)!)
      : 0;
  const top = proof.reduce((sum, block) => sum + linesOf(block), 0);
  const total = (): number => proof.reduce((sum, block) => sum + bodyOf(block), top);
  for (const [one, lines] of [...own].sort((a, b) => b[1] - a[1])) {
    if (lines < 2 || total() <= MOST_LINES) break;
    folded.add(one);
  }
  // Within a fold there is room, so nothing more is folded there for the sake of length.
  function apply(block: Block, hasRoom: boolean): Block[] {
    if (block.kind !== "part") return [block];
    const isFolded = !!block.isFolded || (!hasRoom && folded.has(block));
    const blocks = block.blocks.flatMap((one) => apply(one, hasRoom || isFolded));
    return block.isSummary && !isFolded ? blocks : [{ ...block, isFolded, blocks }];
  }
  return proof.flatMap((block) => apply(block, false));
}

/** A block that holds no others, and how many parts it stands in. */
export type Line = Exclude<Block, Part> & { readonly depth: number };

type Paragraph = Extract<Block, { kind: "paragraph" }>;

const runOn = (first: Paragraph, { text }: Paragraph): Paragraph => ({
  ...first,
  text: [...first.text, ...(first.text.length > 0 ? [" "] : []), ...text],
});

/** The blocks of an open part. Its text runs on into the first paragraph of its body. */
export function opened({ lead, text, blocks }: Part): Block[] {
  const [head, [first, ...rest]] = [{ kind: "paragraph", lead, text } as const, blocks];
  return first?.kind === "paragraph" && !first.lead ? [runOn(head, first), ...rest] : [head, ...blocks];
}

/** The proof for paper: the body of each folded part stands in an appendix. */
export function withAppendix(proof: readonly Block[]): Line[] {
  const folds: Part[] = [];
  function linesIn(blocks: readonly Block[], depth: number): Line[] {
    const lines: Line[] = [];
    for (const block of blocks) {
      const last = lines.at(-1);
      if (block.kind !== "part") lines.push({ ...block, depth });
      else if (!block.isFolded) for (const line of linesIn(opened(block), depth + 1)) lines.push(line);
      else {
        const { lead } = block;
        const pointer: Paragraph = {
          kind: "paragraph",
          lead,
          text: [...block.text, `${block.text.length > 0 ? " " : ""}See A.${folds.push(block)}.`],
        };
        const followsOn = !lead && last?.kind === "paragraph" && last.depth === depth;
        if (followsOn) lines[lines.length - 1] = { ...runOn(last, pointer), depth };
        else lines.push({ ...pointer, depth: depth + 1 });
      }
    }
    return lines;
  }
  const lines = linesIn(proof, 0);
  if (folds.length > 0) lines.push({ kind: "heading", text: ["Appendix"], depth: 0 });
  for (const [i, fold] of folds.entries()) {
    const lead = [`A.${i + 1}.`, fold.lead ?? []].flat().join(" ");
    for (const line of linesIn(opened({ ...fold, lead, text: fold.isSummary ? [] : fold.text }), 0))
      lines.push(line);
  }
  return lines;
}
