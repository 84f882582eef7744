// The page's script. The verdicts are in the page already; this adds what needs a computer.
import { render } from "lit-html";
import { messageOf } from "../words.js";
import { element } from "./dom.js";
import { startExplorer } from "./explorer/start.js";
import { startPlanner } from "./planner/start.js";
import { filterClaims } from "./reading/filters.js";
import { traceMap } from "./reading/map.js";
import { unfoldForPrint } from "./reading/print.js";
import { switchTheme } from "./reading/theme.js";
import { startRecheck } from "./recheck/start.js";
import { problem } from "./views.js";

document.documentElement.classList.add("scripted");
filterClaims();
traceMap();
switchTheme();
unfoldForPrint();
for (const [name, start] of Object.entries({
  recheck: startRecheck,
  explorer: startExplorer,
  planner: startPlanner,
})) {
  const root = element(`#${name}-tool`);
  start(root).catch((error) => render(problem(`This part could not start. ${messageOf(error)}`), root));
}
