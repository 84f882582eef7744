import { element } from "../dom.js";
import { withStorage } from "../storage.js";

const KEY: string = "gpta-theme";

export function switchTheme(): void {
  const { dataset } = document.documentElement;
  const kept = withStorage(() => localStorage.getItem(KEY));
  if (kept === "light" || kept === "dark") dataset.theme = kept;
  element("#theme").addEventListener("click", () => {
    const dark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    const chosen = dark ? "light" : "dark";
    dataset.theme = chosen;
    withStorage(() => localStorage.setItem(KEY, chosen));
  });
}
