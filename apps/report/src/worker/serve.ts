// All the mathematics of a page runs in a worker; browser/background.ts is the other end.
import { messageOf } from "../words.js";

/** What a worker can be asked to do, by name. A job's last parameter may be a function, by which it sends news. */
export type Jobs = Readonly<Record<string, (...given: never[]) => unknown>>;

export interface Request {
  readonly id: number;
  readonly name: string;
  readonly given: unknown[];
  readonly wantsNews: boolean;
}

export type Reply = { readonly id: number } & (
  | { readonly value: unknown }
  | { readonly error: string }
  | { readonly news: unknown }
);

/** Answers the page's requests for these jobs. */
export function serve(jobs: Jobs): void {
  const reply = (message: Reply): void => postMessage(message);
  addEventListener("message", async ({ data: { id, name, given, wantsNews } }: MessageEvent<Request>) => {
    if (wantsNews) given.push((news: unknown) => reply({ id, news }));
    try {
      reply({ id, value: await Reflect.apply(jobs[name]!, undefined, given) });
    } catch (error) {
      reply({ id, error: messageOf(error) });
    }
  });
}
