// After Back or a reload, the browser restores its scroll position while the page is still being filtered and
// filled, and can miss by a screen. So the position is kept here too, and restored when the page is whole.
import { withStorage } from "../storage.js";

const keyOfAddress = (): string => `gpta-scroll ${location.href}`;

function isReturning(): boolean {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return visit?.type === "reload" || visit?.type === "back_forward";
}

/** Returns the reader to where she left the page, unless she has moved by the time that it is filled. */
export async function keepScrollPosition(filled: Promise<unknown>): Promise<void> {
  let left = isReturning() ? withStorage(() => sessionStorage.getItem(keyOfAddress())) : undefined;
  for (const gesture of ["wheel", "pointerdown", "keydown", "popstate"])
    addEventListener(gesture, () => (left = undefined), { once: true, passive: true });
  addEventListener("pagehide", () =>
    withStorage(() => sessionStorage.setItem(keyOfAddress(), left ?? `${scrollY}`)),
  );
  await filled;
  await document.fonts.ready;
  if (left) scrollTo(0, Number(left));
  left = undefined;
}
