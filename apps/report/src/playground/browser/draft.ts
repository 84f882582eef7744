// Where the text is kept. The user's own is in the browser's storage. One that came from a link stays in the address,
// with its edits, so that it never takes the place of her own.
import { withStorage } from "../../browser/storage.js";
import { FIRST_PROBLEM } from "../examples.js";
import { linkTo, problemIn } from "../link.js";

/** The stored value is the text itself. The key holds the version of that format. */
const KEY: string = "gpta-playground-1";

/**
 * A browser lets a page rewrite its address about 100 times in 10 s. So each rewrite is put down as taking this long,
 * and waits only if the earlier ones add up to more than the credit.
 */
const MILLISECONDS_EACH: number = 150;
const CREDIT_MILLISECONDS: number = 4000;

export class Draft {
  #paidUntil: number = 0;
  #waiting: ReturnType<typeof setTimeout> | undefined;

  /** `onChange` hears of a link, of Back, and of an edit in another tab. */
  constructor(onChange: () => void) {
    addEventListener("hashchange", () => {
      clearTimeout(this.#waiting);
      onChange();
    });
    addEventListener("storage", ({ key }) => key === KEY && !this.isLinked && onChange());
  }

  get isLinked(): boolean {
    return problemIn(location.hash) !== undefined;
  }

  get text(): string {
    return problemIn(location.hash) ?? withStorage(() => localStorage.getItem(KEY)) ?? FIRST_PROBLEM;
  }

  keep(text: string): void {
    const store = (): boolean => {
      localStorage.setItem(KEY, text);
      return true;
    };
    // Where there is no storage, the address keeps her own text too.
    if (!this.isLinked && withStorage(store)) return;
    const write = (): void => {
      this.#paidUntil = Math.max(this.#paidUntil, performance.now()) + MILLISECONDS_EACH;
      history.replaceState(null, "", linkTo(text));
    };
    clearTimeout(this.#waiting);
    const wait = this.#paidUntil - CREDIT_MILLISECONDS - performance.now();
    if (wait > 0) this.#waiting = setTimeout(write, wait);
    else write();
  }
}
