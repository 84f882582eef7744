// The page's script. The verdicts are in the page already; this adds what needs a computer.
import { render } from "lit-html";
import { messageOf } from "../words.js";
import { startExplorer } from "./explorer/start.js";
import { startPlanner } from "./planner/start.js";
import { traceMap } from "./reading/map.js";
import { followAddress } from "./reading/navigation.js";
import { unfoldForPrint } from "./reading/print.js";
import { switchTheme } from "./reading/theme.js";
import { startRecheck } from "./recheck/start.js";
import { problem } from "./views.js";

document.documentElement.classList.add("scripted");
traceMap();
switchTheme();
followAddress();
unfoldForPrint();
for (const [name, start] of Object.entries({
  recheck: startRecheck,
  explorer: startExplorer,
  planner: startPlanner,
})) {
  // The explorer and the planner are only on the page of the paper on group testing.
  const root = document.getElementById(`${name}-tool`);
  if (!root) continue;
  start(root).catch((error) => render(problem(`This part could not start. ${messageOf(error)}`), root));
}
