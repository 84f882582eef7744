import { elements } from "../dom.js";

/** All evidence is printed, but the long listings only where the reader had them open. */
export function unfoldForPrint(): void {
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
