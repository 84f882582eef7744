// Where the page's tools stop.

/** The most units in the explorer. It tries every order of them, and draws up to 2ⁿ leaves. */
export const MOST_EXPLORED: number = 8;

/** The largest file that the planner takes. */
export const MOST_PLANNER_BYTES: number = 50_000_000;
