// What the explorer found: the verdict in a sentence, the two trees and the plots.
import { html, nothing } from "lit-html";
import { decimal } from "../../words.js";
import type { Contender, Exploration, Question } from "../../worker/explore.js";
import type { View } from "../views.js";
import { branches, partings } from "./branches.js";
import { costCurves, distributions, key } from "./charts.js";
import { drawTree, type Folding } from "./tree.js";

export const RIVALS: Readonly<Record<Question["rival"], string>> = {
  "ordered-nested": "the best ordered nested procedure",
  nested: "the best nested procedure",
  "two-ended": "the two-ended procedure",
};

/** What the reader has folded or unfolded. `all` goes before the default, and `paths` before both. */
export interface Folds {
  readonly all?: boolean;
  readonly paths: ReadonlyMap<string, boolean>;
}

/** A tree on this few units is drawn whole; a larger one to this many tests. */
const SMALL: number = 3;

function capital(text: string): string {
  return text[0]!.toUpperCase() + text.slice(1);
}

/** What is known of all procedures, for units in the range. */
function beyondNested({ inRange, nothingBeatsPairs }: Exploration): View {
  if (inRange.includes(false)) return nothing;
  return html`<span id="explorer-all">${
    nothingBeatsPairs
      ? "The risks are equal, or all at least 0.31, so no procedure at all beats the two-ended one."
      : "With unequal risks of which one is below 0.31, it is open in general whether some procedure beats the two-ended one. None saves more than 1/20 of a test."
  }</span>`;
}

function verdict({ gap, question, inRange }: Exploration): View {
  const rival = RIVALS[question.rival];
  const gpta = question.order === "best" ? "the GPTA on its best order" : "the GPTA";
  const outside = inRange.filter((inside) => !inside).length;
  const range =
    outside === 0 ? "Every unit is in the range." : `${outside} of ${inRange.length} outside the range.`;
  if (gap.exact === "0")
    return html`<strong>${capital(gpta)} costs exactly what ${rival} costs.</strong> ${range}`;
  const [winner, loser] = gap.exact.startsWith("-") ? [gpta, rival] : [rival, gpta];
  return html`<strong>${capital(winner)} beats ${loser}</strong> by ${Math.abs(gap.value).toPrecision(3)} tests. ${range}`;
}

export function answer(found: Exploration, folds: Folds, refold: (folds: Folds) => void): View {
  const rivalName = RIVALS[found.question.rival];
  const trees = { gpta: branches(found.gpta.tree), rival: branches(found.rival.tree) };
  const parted = partings(trees.gpta, trees.rival);
  const small = found.p.length <= SMALL;
  const isOpen = (path: string): boolean =>
    folds.paths.get(path) ??
    (folds.all || small || path.length < SMALL || parted[0]?.slice(0, -1).startsWith(path) === true);
  const folding: Folding = {
    isOpen,
    toggle: (path) => refold({ ...folds, paths: new Map([...folds.paths, [path, !isOpen(path)]]) }),
    partings: parted,
  };
  const side = (which: "gpta" | "rival", name: string, { cost, exact }: Contender): View =>
    html`<figure id="${which}-side">
      <figcaption>
        <strong>${key(which, capital(name))}</strong>
        <span class="cost">${decimal(cost, 6)} tests, exactly ${exact}</span>
      </figcaption>
      ${drawTree(trees[which], name, folding)}
    </figure>`;
  return html`<p id="explorer-verdict" role="status">${verdict(found)} ${beyondNested(found)}</p>
    <div class="wide pair sides">
      ${side("gpta", `the GPTA on the order ${found.order.map((unit) => unit + 1).join(", ")}`, found.gpta)}
      ${side("rival", rivalName, found.rival)}
    </div>
    <p class="aside">
      A box tests the units in it, a triangle stands for more tests, and a branch ends in the defective units.
      ${found.question.rival === "two-ended" ? "The two-ended procedure always pairs the smallest p with the second largest." : ""}
      ${parted.length > 0 ? "A heavy box marks where the two procedures part." : "The two trees are the same."}
      <span class="screen-only">Press a box to fold or unfold it.
        ${small ? nothing : html`<button class="quiet" @click=${() => refold({ all: !folds.all, paths: new Map() })}>${folds.all ? "Fold the trees" : "Unfold the whole trees"}</button>`}
      </span>
    </p>
    <div class="wide charts">${distributions(found, rivalName)}${costCurves(found.curves)}</div>`;
}
