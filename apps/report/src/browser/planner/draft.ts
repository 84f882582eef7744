// Keeps the typed list and the options through a reload. They go when the tab is closed, or a run begins.
import { NO_OPTIONS, type Options } from "../../session.js";
import { withStorage } from "../storage.js";

const KEY: string = "gpta-planner-draft-1";

export interface Draft {
  readonly list: string;
  readonly options: Options;
}

export function recallDraft(): Draft {
  const { list = "", options } = withStorage(() => JSON.parse(sessionStorage.getItem(KEY) ?? "{}")) ?? {};
  return { list, options: { ...NO_OPTIONS, ...options } };
}

export function rememberDraft(draft: Draft | undefined): void {
  withStorage(() => {
    // If the new one is too long to keep, an old one must not come back in its place.
    sessionStorage.removeItem(KEY);
    if (draft) sessionStorage.setItem(KEY, JSON.stringify(draft));
  });
}
