import { element } from "../dom.js";

const KEY: string = "gpta-theme";

/** A browser may refuse storage to a page from disk. The theme then lasts until a reload. */
function withStorage<T>(job: (storage: Storage) => T): T | undefined {
  try {
    return job(localStorage);
  } catch {
    return undefined;
  }
}

export function switchTheme(): void {
  const { dataset } = document.documentElement;
  const kept = withStorage((storage) => storage.getItem(KEY));
  if (kept === "light" || kept === "dark") dataset.theme = kept;
  element("#theme").addEventListener("click", () => {
    const dark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    const chosen = dark ? "light" : "dark";
    dataset.theme = chosen;
    withStorage((storage) => storage.setItem(KEY, chosen));
  });
}
