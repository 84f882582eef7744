// The playground's script.
import { switchTheme } from "../../browser/reading/theme.js";
import { Playground } from "./playground.js";
import { draw } from "./views.js";

document.documentElement.classList.add("scripted");
switchTheme();

const playground: Playground = new Playground(draw);
playground.open();
// On a touch screen, the focus would raise a keyboard over the page.
if (matchMedia("(pointer: fine)").matches) playground.editor.focus();

addEventListener("keydown", (event) => {
  if (event.key === "Escape") playground.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void playground.prove();
});
