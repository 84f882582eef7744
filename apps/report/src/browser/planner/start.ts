import { html, nothing, render } from "lit-html";
import { problem } from "../views.js";
import { Planner } from "./planner.js";
import { running } from "./run.js";
import { comparison, samples } from "./samples.js";

export async function startPlanner(root: HTMLElement): Promise<void> {
  const planner: Planner = new Planner(() => {
    const { run, offers, working } = planner;
    const stop = html`<button class="quiet" @click=${() => planner.stop()}>Stop</button>`;
    const waiting = html`<p class="working aside">${working ? html`<span>${working} ${stop}</span>` : nothing}</p>`;
    const hadFocus = root.contains(document.activeElement);
    render(
      run
        ? running(planner, run, waiting)
        : [
            samples(planner),
            problem(planner.problem),
            waiting,
            offers ? comparison(planner, offers) : nothing,
          ],
      root,
    );
    // Where the button that was pressed has gone, the keyboard goes on from the top of the new view.
    if (hadFocus && !root.contains(document.activeElement))
      root.querySelector<HTMLElement>(".run h3, .primary")?.focus();
  });
  const carriesFiles = (event: DragEvent): boolean => Boolean(event.dataTransfer?.types.includes("Files"));
  root.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    root.classList.add("dropping");
  });
  root.addEventListener("dragleave", () => root.classList.remove("dropping"));
  root.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    root.classList.remove("dropping");
    planner.open([...event.dataTransfer!.files]);
  });
  await planner.resume();
}
