// Draws a decision tree.
import { type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { scrolling, type View } from "../views.js";
import type { Branch } from "./branches.js";

export interface Folding {
  isOpen(path: string): boolean;
  toggle(path: string): void;
  /** The nodes to pick out, where this tree parts from the other. */
  readonly partings: readonly string[];
}

const LEVEL: number = 46;
const HEIGHT: number = 22;

function label({ units }: Branch): string {
  return units.join(", ") || "none";
}

function width(branch: Branch): number {
  return (branch.units.length > 0 ? branch.units.length * 13 - 5 : 26) + (branch.next.length > 0 ? 16 : 0);
}

function edge(from: HierarchyPointNode<Branch>, to: HierarchyPointNode<Branch>): TemplateResult {
  const [top, bottom] = [from.y + HEIGHT / 2, to.y - HEIGHT / 2];
  const side = Math.sign(to.x - from.x);
  return svg`<path class="edge" d="M${from.x + 3 * side} ${top}L${to.x} ${bottom}"/>
    <text class="sign" x=${(from.x + to.x) / 2 + 9 * side} y=${(top + bottom) / 2} aria-hidden="true">${to.data.path.at(-1)}</text>`;
}

function node({ data, x, y }: HierarchyPointNode<Branch>, folding: Folding): TemplateResult {
  const { path, next } = data;
  const when = path
    ? `After ${[...path].map((sign) => (sign === "+" ? "positive" : "negative")).join(", ")}`
    : "First";
  if (next.length === 0) {
    return svg`<text class="leaf" x=${x} y=${y + 3} role="img" aria-label="${when}: done. Defective: ${label(data)}">${label(data)}</text>`;
  }
  const open = folding.isOpen(path);
  const press = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    folding.toggle(path);
  };
  return svg`<g class="test ${folding.partings.includes(path) ? "parting" : ""}" transform="translate(${x} ${y})"
    role="button" tabindex="0" aria-expanded=${open} aria-label="${when}: test ${label(data)}"
    @click=${() => folding.toggle(path)} @keydown=${press}>
    <rect x=${-width(data) / 2} y=${-HEIGHT / 2} width=${width(data)} height=${HEIGHT} rx="3"/>
    <text y="4.5">${label(data)}</text>
    ${open ? nothing : svg`<path class="folded" d="M0 ${HEIGHT / 2}l7 11h-14z"/>`}
  </g>`;
}

export function drawTree(root: Branch, name: string, folding: Folding): View {
  const laidOut = tree<Branch>()
    .nodeSize([1, LEVEL])
    .separation((a, b) => (width(a.data) + width(b.data)) / 2 + 12)(
    hierarchy(root, ({ path, next }) => (folding.isOpen(path) ? next : undefined)),
  );
  const nodes: HierarchyPointNode<Branch>[] = [];
  laidOut.eachBefore((each) => nodes.push(each));
  const left = Math.min(...nodes.map(({ x, data }) => x - width(data) / 2)) - 8;
  const across = Math.max(...nodes.map(({ x, data }) => x + width(data) / 2)) + 8 - left;
  const down = laidOut.height * LEVEL + HEIGHT + 24;
  return scrolling(
    `The decision tree of ${name}`,
    html`<svg class="tree" viewBox="${left} ${-HEIGHT / 2 - 6} ${across} ${down}" style="--width:${across}px">
      ${laidOut.links().map(({ source, target }) => edge(source, target))}
      ${repeat(
        nodes,
        ({ data }) => data.path,
        (each) => node(each, folding),
      )}
    </svg>`,
  );
}

/** Scrolls each tree in the element to its root, and the page to the first. A whole tree is many screens wide. */
export function showRoots(within: HTMLElement): void {
  for (const drawn of [...within.querySelectorAll(".tree")].reverse()) {
    drawn.querySelector(".test")?.scrollIntoView({ block: "center", inline: "center" });
  }
}
