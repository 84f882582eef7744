// The verdicts are in the page already; its script adds what needs a computer.
import { render } from "lit-html";
import { embedded } from "../embedded.js";
import { messageOf } from "../words.js";
import { Background } from "./background.js";
import { element } from "./dom.js";
import { Proofs } from "./proofs.js";
import { traceMap } from "./reading/map.js";
import { followAddress } from "./reading/navigation.js";
import { unfoldForPrint } from "./reading/print.js";
import { keepScrollPosition } from "./reading/scroll.js";
import { switchTheme } from "./reading/theme.js";
import { startRecheck } from "./recheck/start.js";
import { problem } from "./views.js";

/** Starts what every page has, and these tools, each in the section of its name. */
export function startPage(tools: Readonly<Record<string, (root: HTMLElement) => Promise<void>>> = {}): void {
  document.documentElement.classList.add("scripted");
  traceMap();
  switchTheme();
  const shown = followAddress(new Proofs(new Background(embedded.typesetter)));
  unfoldForPrint();
  const starts = Object.entries({ recheck: startRecheck, ...tools }).map(([name, start]) => {
    const root = element(`#${name}-tool`);
    return start(root).catch((error) =>
      render(problem(`This part could not start. ${messageOf(error)}`), root),
    );
  });
  void keepScrollPosition(Promise.all([shown, ...starts]));
}
