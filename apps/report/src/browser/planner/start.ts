import { html, nothing, render } from "lit-html";
import { problem, type View } from "../views.js";
import { comparison } from "./comparison.js";
import { oneStepPerGesture } from "./gestures.js";
import { MARKS_KEY } from "./marks.js";
import { Planner } from "./planner.js";
import { running, unopened } from "./run.js";
import { samples } from "./samples.js";

function viewOf(planner: Planner): View {
  const { progress, offers, working } = planner;
  const stop = html`<button class="quiet" @click=${() => planner.stop()}>Stop</button>`;
  const waiting = html`<p class="working aside">${working ? html`<span>${working} ${stop}</span>` : nothing}</p>`;
  if (progress) return running(planner, progress, waiting);
  if (planner.unopened) return unopened(planner, planner.unopened, waiting);
  return html`${samples(planner)}${problem(planner.problem)}${waiting}${offers ? comparison(planner, offers) : nothing}`;
}

function followOtherTabs(planner: Planner): void {
  addEventListener("storage", ({ key }) => key === MARKS_KEY && planner.follow());
  // A tab that slept has missed those events.
  document.addEventListener("visibilitychange", () => document.hidden || planner.follow());
}

/** Whoever prints while a run is in sight gets that alone, with its lists in full. */
function printRunAlone(root: HTMLElement, planner: Planner): void {
  new IntersectionObserver((entries) =>
    root.classList.toggle("in-sight", entries.at(-1)!.isIntersecting),
  ).observe(root);
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      planner.printing = event === "beforeprint";
      planner.changed();
    });
  }
}

export async function startPlanner(root: HTMLElement): Promise<void> {
  let shown: string | undefined;
  let told: string | undefined;
  const planner: Planner = new Planner(() => {
    const hadFocus = root.contains(document.activeElement);
    render(viewOf(planner), root);
    // After a step of the run, or where the button that was pressed has gone, the user goes on from the top.
    const hasMoved = shown !== planner.progress?.text || !root.contains(document.activeElement);
    if (hadFocus && hasMoved) root.querySelector<HTMLElement>("#due, .primary")?.focus();
    shown = planner.progress?.text;
    // The button that failed may be far from where its message appears.
    if (planner.problem !== told && /(fill in|tick|under) “/.test(planner.problem ?? ""))
      root.querySelector(".settles")?.setAttribute("open", "");
    if (hadFocus && planner.problem !== told)
      root.querySelector(".problem")?.scrollIntoView({ block: "nearest" });
    told = planner.problem;
  });
  oneStepPerGesture(root, () => planner.steps);
  followOtherTabs(planner);
  printRunAlone(root, planner);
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
