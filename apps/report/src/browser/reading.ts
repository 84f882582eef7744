// Aids to reading the rendered page: filters, links to claims, the map, the theme and printing.
import { count } from "../words.js";
import { element, elements } from "./dom.js";

/** Lower case, without the punctuation that differs between an id, TeX and what people type. */
function plain(text: string): string {
  return text.toLowerCase().replace(/[\s\-_()$\\{}]+/g, " ");
}

function filterClaims(): void {
  const form = element<HTMLFormElement>("#filters");
  const status = form.elements.namedItem("status") as RadioNodeList;
  const text = element<HTMLInputElement>("#filters [name=text]");
  const claims = elements("#claims .claim");
  const apply = (): void => {
    const words = plain(text.value).split(" ");
    // The whole phrase comes first, so that "lemma 2" does not find every lemma with a 2 in a formula.
    const phrase = claims.filter((claim) => plain(claim.dataset.text!).includes(words.join(" ").trim()));
    for (const claim of claims) {
      const found =
        phrase.length > 0
          ? phrase.includes(claim)
          : words.every((word) => plain(claim.dataset.text!).includes(word));
      claim.hidden = !found || (Boolean(status.value) && claim.dataset.status !== status.value);
    }
    const shown = claims.filter((claim) => !claim.hidden).length;
    element("#filters output").textContent =
      shown === claims.length ? "" : `Showing ${shown} of ${count(claims.length, "claim")}.`;
  };
  const show = (only: string): void => {
    text.value = "";
    status.value = "";
    status.value = only;
    apply();
  };
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());

  const reveal = (hash: string): HTMLElement | undefined => {
    const claim = elements(".claim").find(({ id }) => `#${encodeURIComponent(id)}` === hash);
    if (claim?.hidden) show("");
    claim?.querySelector("details.evidence")?.setAttribute("open", "");
    return claim;
  };
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLElement>("a[href^='#']");
    if (link?.dataset.show) show(link.dataset.show);
    else if (link) reveal(link.getAttribute("href")!);
  });
  addEventListener("hashchange", () => reveal(location.hash)?.scrollIntoView());
  reveal(location.hash);
}

/** Pointing at a claim in the map picks out all that it rests on. */
function traceMap(): void {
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

function switchTheme(): void {
  const { dataset } = document.documentElement;
  element("#theme").addEventListener("click", () => {
    const dark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = dark ? "light" : "dark";
  });
}

/** All evidence is printed, but the long listings only where the reader had them open. */
function unfoldForPrint(): void {
  const unfold = (details: HTMLDetailsElement, open: boolean): void => {
    details.open = open;
    details.classList.toggle("brief", open);
  };
  let folded: HTMLDetailsElement[] = [];
  addEventListener("beforeprint", () => {
    folded = elements("details.evidence:not([open]), .run-notice details:not([open])");
    for (const details of folded) unfold(details, true);
  });
  addEventListener("afterprint", () => {
    for (const details of folded) unfold(details, false);
  });
}

export function aidReading(): void {
  document.documentElement.classList.add("scripted");
  filterClaims();
  traceMap();
  switchTheme();
  unfoldForPrint();
}
