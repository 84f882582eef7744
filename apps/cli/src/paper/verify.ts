import { resolve } from "node:path";
import { type Report, type Verification, type VerifyOptions, verify } from "@gpta/claims";
import spinner from "yocto-spinner";
import { Exit } from "../exit.js";
import { jsonDocument, print, printJson } from "../output.js";
import { BADGE, PAGE, prepareFolder, writeFolder } from "./folder.js";
import { tableOf } from "./table.js";

/** Without a terminal each update is a line of its own, so there are fewer. */
const UPDATE_EVERY: number = process.stderr.isTTY ? 1 : 5;

/** A missing answer is no verdict. Anything else that is not as expected counts against. */
function exitOf({ ok, claims, controls }: Report): Exit {
  if (ok) return Exit.done;
  const against = [...claims, ...controls].some(
    (outcome) => !outcome.ok && (outcome.status !== "unknown" || outcome.checks.some(({ fault }) => fault)),
  );
  return against ? Exit.against : Exit.noVerdict;
}

async function verifyWithProgress(options: VerifyOptions): Promise<Verification> {
  const progress = spinner({ stream: process.stderr });
  try {
    return await verify({
      ...options,
      onProgress({ done, total, waiting }) {
        if (done === total || done % UPDATE_EVERY !== 0) return;
        const text = `${done} of ${total} checked; working on ${waiting.slice(0, 2).join(", ")}${waiting.length > 2 ? ", …" : ""}`;
        if (!process.stderr.isTTY) console.error(text);
        else if (progress.isSpinning) progress.text = text;
        else progress.start(text);
      },
    });
  } finally {
    progress.stop();
  }
}

export async function runVerify(
  claims: readonly string[],
  {
    out,
    maxN,
    timeout,
    json,
  }: { readonly out?: string; readonly maxN?: number; readonly timeout?: number; readonly json?: boolean },
): Promise<void> {
  if (out !== undefined) await prepareFolder(out);
  const verification = await verifyWithProgress({ claims, maxN, timeoutSeconds: timeout });
  const { report, files } = verification;
  process.exitCode = exitOf(report);
  if (!json) print(tableOf(report, claims.length > 0));
  if (out !== undefined) {
    const { html, badge } = await (await import("@gpta/report")).renderReport(verification);
    await writeFolder(out, jsonDocument(report), new Map([...files, [BADGE, badge], [PAGE, html]]));
    (json ? console.error : console.log)(`The report is ${resolve(out, PAGE)}`);
  }
  if (json) printJson(report);
}
