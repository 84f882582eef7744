import { elements } from "../dom.js";

/** Pointing at a claim in the map picks out all that it rests on. */
export function traceMap(): void {
  const edges = elements<SVGElement>(".graph .edge");
  const nodes = elements<SVGElement>(".graph .node");
  const trace = (id?: string): void => {
    const support = new Set([id]);
    for (const claim of support) {
      for (const { dataset } of edges) if (dataset.to === claim) support.add(dataset.from);
    }
    for (const { classList, dataset } of [...edges, ...nodes]) {
      classList.toggle("faded", id !== undefined && !support.has(dataset.to ?? dataset.claim));
    }
  };
  for (const node of nodes) {
    // Not on entering: a node also comes under a resting pointer when the reader goes Back.
    node.addEventListener("pointermove", () => trace(node.dataset.claim));
    node.addEventListener("pointerleave", () => trace());
  }
  // On the document, because a focus listener would make an SVG element a tab stop of its own.
  document.addEventListener("keyup", ({ key, target }) => {
    if (key === "Tab") trace(nodes.find((node) => node === target)?.dataset.claim);
  });
  for (const event of ["click", "focusout", "popstate"]) addEventListener(event, () => trace());
}
