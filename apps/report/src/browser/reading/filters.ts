// Filters the claims, and shows the one that a link leads to even if it was filtered out.
import { claimAnchor } from "../../anchors.js";
import { count } from "../../words.js";
import { element, elements } from "../dom.js";

/** Lower case, without the punctuation that differs between an id, TeX and what people type. */
function plain(text: string): string {
  return text.toLowerCase().replace(/[\s\-_()$\\{}]+/g, " ");
}

export function filterClaims(): void {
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
    const claim = elements(".claim").find(({ id }) => claimAnchor(id) === hash);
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
