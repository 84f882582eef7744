// The playground's script.
import { switchTheme } from "../../browser/reading/theme.js";
import { Playground } from "./playground.js";
import { draw } from "./views.js";

document.documentElement.classList.add("scripted");
switchTheme();

const playground: Playground = new Playground(draw);
playground.open();

addEventListener("keydown", (event) => {
  if (event.key === "Escape") playground.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void playground.prove();
});
