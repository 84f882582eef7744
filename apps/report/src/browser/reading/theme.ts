import { element } from "../dom.js";

export function switchTheme(): void {
  const { dataset } = document.documentElement;
  element("#theme").addEventListener("click", () => {
    const dark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = dark ? "light" : "dark";
  });
}
