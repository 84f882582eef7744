import { resolve } from "node:path";
import { CoqMissingError } from "@gpta/coq";
import { type Paper, PaperError, type Verification, type VerifyOptions, verifyPaper } from "@gpta/verify";
import { goesAgainst, type Report } from "@gpta/verify/replay";
import spinner from "yocto-spinner";
import { Exit, UsageError } from "../exit.js";
import { print, printJson, warn } from "../output.js";
import { signedPlayground } from "../proving/playground.js";
import { BADGE, PAGE, PLAYGROUND, prepareFolder, writeFolder } from "./folder.js";
import { readOwnPaper } from "./own-paper.js";
import { tableOf } from "./table.js";

/** Without a terminal each update is a line of its own, so there are fewer. */
const UPDATE_EVERY: number = process.stderr.isTTY ? 1 : 5;

/** A claim that cannot be read is bad input, and a missing answer is no verdict. Anything else that is not as expected counts against. */
function exitOf({ ok, claims, controls }: Report): Exit {
  if (ok) return Exit.done;
  if (claims.some(({ checks }) => checks.some(({ unread }) => unread))) return Exit.badInput;
  return [...claims, ...controls].some(goesAgainst) ? Exit.against : Exit.noVerdict;
}

export interface VerifyFlags {
  readonly file?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly coq?: boolean;
  readonly maxN?: number;
  readonly timeout?: number;
  readonly json?: boolean;
}

async function verifyWithProgress(paper: Paper, options: VerifyOptions): Promise<Verification> {
  const progress = spinner({ stream: process.stderr });
  let lastShown = -UPDATE_EVERY;
  try {
    return await verifyPaper(paper, {
      ...options,
      onProgress({ done, total, waiting }) {
        if (waiting.length === 0 || done < lastShown + UPDATE_EVERY) return;
        lastShown = done;
        const text = `${done} of ${total} checked; working on ${waiting.slice(0, 2).join(", ")}${waiting.length > 2 ? ", …" : ""}`;
        if (!process.stderr.isTTY) warn(text);
        else if (progress.isSpinning) progress.text = text;
        else progress.start(text);
      },
    });
  } catch (error) {
    throw error instanceof PaperError || error instanceof CoqMissingError
      ? new UsageError(error.message)
      : error;
  } finally {
    progress.stop();
  }
}

/** The work of `gpta verify`. */
export async function runVerify(claims: readonly string[], flags: VerifyFlags): Promise<void> {
  const { file, out, force, coq, maxN, timeout, json } = flags;
  const paper =
    file === undefined ? (await import("@gpta/claims/paper")).paper : await readOwnPaper(file, out);
  const source = file === undefined ? undefined : { path: file, text: paper.source! };
  const destination = out === undefined ? undefined : { folder: out, force, source };
  if (destination)
    await prepareFolder(destination, claims.length > 0 ? claims : paper.claims.map(({ id }) => id));
  const verification = await verifyWithProgress(paper, { claims, maxN, coq, timeoutSeconds: timeout });
  const { report, files } = verification;
  process.exitCode = exitOf(report);
  if (!json) print(tableOf(paper, report, claims.length > 0));
  let document: object = report;
  if (destination) {
    const page = await (await import("@gpta/report")).renderReport(verification, paper);
    const linked = [...page.files].map(
      ([path, text]) => [path, path === PLAYGROUND ? signedPlayground(text) : text] as const,
    );
    document = await writeFolder(
      destination,
      report,
      new Map([...linked, ...files, [BADGE, page.badge], [PAGE, page.html]]),
    );
    const message = `The report is ${resolve(destination.folder, PAGE)}`;
    if (json) warn(message);
    else print([message]);
  }
  if (json) printJson(document);
}
