// The script of any paper's page.
import { startPage } from "./start.js";

startPage();
