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
    node.addEventListener("pointerenter", () => trace(node.dataset.claim));
    node.addEventListener("pointerleave", () => trace());
  }
  // On the document, because a focus listener would make an SVG element a tab stop of its own.
  document.addEventListener("focusin", ({ target }) =>
    trace(nodes.find((node) => node === target)?.dataset.claim),
  );
}
