// The script of our own paper's page.
import { startExplorer } from "./explorer/start.js";
import { startPlanner } from "./planner/start.js";
import { startPage } from "./start.js";

startPage({ explorer: startExplorer, planner: startPlanner });
