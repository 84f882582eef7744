// Keeps the planner's session in the browser's own database.
import { type IDBPDatabase, openDB } from "idb";
import type { FirstSession, Session } from "../../session.js";

const KEY: string = "session";
const STORE: string = "planner";

let opened: Promise<IDBPDatabase> | undefined;

function database(): Promise<IDBPDatabase> {
  opened ??= openDB("gpta", 1, { upgrade: (fresh) => fresh.createObjectStore(STORE) });
  return opened;
}

/** The stored session, if there is one and the browser lets the page read it. */
export async function recall(): Promise<Session | FirstSession | undefined> {
  let stored: Session | FirstSession | undefined;
  try {
    stored = await (await database()).get(STORE, KEY);
  } catch {
    return undefined;
  }
  if (stored === undefined || stored.version <= 2) return stored;
  throw new Error(
    "This browser holds a run from a later version of gpta. Open that version’s page to go on.",
  );
}

/** Stores the session, unless another tab has stored one since the revision before it. */
export async function remember(session: Session): Promise<"saved" | "overtaken" | "unavailable"> {
  try {
    const { store, done } = (await database()).transaction(STORE, "readwrite");
    const replace = async (): Promise<"saved" | "overtaken"> => {
      const stored: Session | FirstSession | undefined = await store.get(KEY);
      if (stored && (stored.version > session.version || stored.revision >= session.revision))
        return "overtaken";
      await store.put(session, KEY);
      return "saved";
    };
    const [outcome] = await Promise.all([replace(), done]);
    return outcome;
  } catch {
    return "unavailable";
  }
}
