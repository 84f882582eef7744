// The page's script. The verdicts are in the page already; this adds what needs a computer.
import { render } from "lit-html";
import { element } from "./dom.js";
import { startExplorer } from "./explorer/start.js";
import { startPlanner } from "./planner/start.js";
import { aidReading } from "./reading.js";
import { startRecheck } from "./recheck.js";
import { messageOf, problem } from "./views.js";

aidReading();
for (const [name, start] of Object.entries({
  recheck: startRecheck,
  explorer: startExplorer,
  planner: startPlanner,
})) {
  const root = element(`#${name}-tool`);
  start(root).catch((error) => render(problem(`This part could not start. ${messageOf(error)}`), root));
}
