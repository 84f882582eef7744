// To load quickly, a page holds its proofs' formulas as TeX, and long proofs packed.
import type { typeset } from "../worker/typeset.js";
import type { Background } from "./background.js";
import { elements } from "./dom.js";
import { unpacked } from "./unpack.js";

const UNFOLDED: string = ":not(details:not([open]) > :not(summary), details:not([open]) > :not(summary) *)";

/** Unpacks and typesets what no fold hides, on request and whenever a fold opens. */
export class Proofs {
  #done: Promise<void> = Promise.resolve();

  constructor(private readonly typesetter: Background<{ typeset: typeof typeset }>) {
    document.addEventListener("toggle", () => this.show(), { capture: true });
  }

  show(): Promise<void> {
    // If the worker fails, the TeX stays, and can be read.
    this.#done = this.#done.then(() => this.#finish()).catch(reportError);
    return this.#done;
  }

  async #finish(): Promise<void> {
    for (const part of elements(`[data-stowed]${UNFOLDED}`)) {
      part.outerHTML = await unpacked(part.dataset.stowed!).text();
    }
    const formulas = elements(`.tex${UNFOLDED}`);
    if (formulas.length === 0) return;
    const sources = formulas.map(({ textContent }) => textContent);
    const markup = await this.typesetter.run("typeset", sources);
    for (const [i, formula] of formulas.entries()) formula.outerHTML = markup[i]!;
  }
}
