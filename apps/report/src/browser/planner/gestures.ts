/**
 * Lets one gesture take one step. The second half of a double click, and the repeats of a held key, would otherwise
 * press whatever the first step has put in its place. `steps` counts the steps that were begun.
 */
export function oneStepPerGesture(root: HTMLElement, steps: () => number): void {
  let stepsBefore = steps();
  const guard = (event: Event, continuesGesture: boolean): void => {
    if (!continuesGesture) stepsBefore = steps();
    if (steps() === stepsBefore) return;
    event.preventDefault();
    event.stopPropagation();
  };
  // A click that a key or a label makes has the detail 0 or that of its cause, and belongs to that gesture.
  root.addEventListener("click", (event) => event.detail > 0 && guard(event, event.detail > 1), {
    capture: true,
  });
  root.addEventListener(
    "keydown",
    (event) => ["Enter", " "].includes(event.key) && guard(event, event.repeat),
    { capture: true },
  );
}
