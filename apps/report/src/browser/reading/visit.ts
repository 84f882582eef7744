// What the reader had unfolded, and the link by which she left. The browser's history keeps it for each address, so
// that Back and a reload find the page as it was.
import { elements } from "../dom.js";

/** Both count through the page as it was rendered. */
interface Visit {
  readonly folds: readonly number[];
  readonly link?: number | undefined;
  /** How far down the screen that link was. */
  readonly top?: number | undefined;
}

export class Visits {
  /** The address itself says whose evidence is open. */
  readonly #folds: HTMLDetailsElement[] = elements("details:not(.evidence)");
  readonly #links: HTMLElement[] = elements("a[href]");
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    for (const fold of this.#folds) fold.addEventListener("toggle", () => this.#keepSoon());
    document.addEventListener("click", ({ target }) => {
      const link = this.#links.indexOf((target as Element).closest("a")!);
      if (link >= 0) this.keep({ link, top: this.#links[link]!.getBoundingClientRect().top });
    });
  }

  /** Many folds may turn at once, and a browser limits how often its history is written. */
  #keepSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.keep());
  }

  keep({ link, top }: Partial<Visit> = history.state ?? {}): void {
    const folds = this.#folds.flatMap(({ open }, i) => (open ? i : []));
    history.replaceState({ folds, link, top } satisfies Visit, "");
  }

  /** Puts the link that she left by where it was on the screen. The browser loses the place when folds turn. */
  returnToLink(): void {
    const { link = -1, top = 0 }: Partial<Visit> = history.state ?? {};
    const left = this.#links[link];
    if (left && !left.closest("nav")) scrollBy(0, left.getBoundingClientRect().top - top);
  }

  /** Sets the folds and the focus as they were. It is false if this address has not been visited. */
  restore(place: HTMLElement | null): boolean {
    const visit: Partial<Visit> | null = history.state;
    if (!visit?.folds) return false;
    for (const [i, fold] of this.#folds.entries()) fold.open = visit.folds.includes(i);
    // The browser moves the focus itself, just after it has told of the move.
    setTimeout(() => focusOn(this.#links[visit.link ?? -1] ?? place));
    return true;
  }
}

/** Lets the keyboard go on from this element. */
export function focusOn(place: HTMLElement | null): void {
  (document.activeElement as HTMLElement | null)?.blur();
  if (place && place.tabIndex < 0) place.tabIndex = -1;
  place?.focus({ preventScroll: true });
}
