// The script of a child process. z3 works on a thread of its own, so this one is free to keep the time,
// however busy the parent is, and to notice when the parent has gone.
import { init } from "z3-solver";
import type { Answer, Message, ModelValue, Query, Request } from "./messages.js";

/** How long z3 may take to heed an interrupt. A new process would take longer to start. */
const GRACE_SECONDS: number = 0.5;

/** An orderly exit would wait for z3's threads. */
function die(): void {
  process.kill(process.pid, "SIGKILL");
}

function send(message: Message): void {
  const isLast = message.kind === "timeout" || message.kind === "failure";
  process.send!(message, undefined, undefined, (error) => {
    if (error || isLast) die();
  });
}

let start: number = performance.now();
const elapsed = (): number => (performance.now() - start) / 1000;

process.on("disconnect", die);
process.on("uncaughtException", (error) => send({ kind: "failure", reason: `${error}`, seconds: elapsed() }));
if (!process.connected) die();

const { Z3, em }: Awaited<ReturnType<typeof init>> = await init();

type Context = ReturnType<typeof Z3.mk_context>;

/** The library's `eval_smtlib2_string` leaves the text on the stack, where it is overwritten as z3 reads it. */
async function run(context: Context, commands: string): Promise<string> {
  const bytes = Buffer.from(`${commands}\0`);
  const address = em._malloc(bytes.length);
  em.HEAPU8.set(bytes, address >>> 0);
  const output: string = await em.async_call(() => em._async_Z3_eval_smtlib2_string(context, address));
  em._free(address);
  // z3 skips a command that it cannot read, and then answers another question.
  if (output.includes("(error")) throw new Error(output.trim());
  return output.trim();
}

async function modelOf(context: Context, script: string): Promise<ModelValue[]> {
  const symbols = Array.from(script.matchAll(/^\(declare-const (\S+) /gm), (match) => match[1]);
  const commands = symbols.map((symbol) => `(eval ${symbol} :completion true) (echo ";")`).join("\n");
  const values = async (options: string): Promise<string[]> =>
    (await run(context, options + commands)).split(";").slice(0, -1);
  const exact = await values("(set-option :pp.decimal false)");
  const isRational = !exact.some((value) => value.includes("root-obj"));
  const decimal = isRational
    ? exact
    : await values("(set-option :pp.decimal true) (set-option :pp.decimal_precision 40)");
  return exact.map((value, i) => ({ exact: value, decimal: decimal[i]! }));
}

async function answer(context: Context, script: string): Promise<Answer> {
  const output = await run(context, script);
  if (output === "unsat") return { kind: "unsat", seconds: elapsed() };
  if (output === "sat") return { kind: "sat", model: await modelOf(context, script), seconds: elapsed() };
  const reason = await run(context, "(get-info :reason-unknown)");
  return { kind: "unknown", reason: /"(.+)"/s.exec(reason)?.[1] ?? "it gave no reason", seconds: elapsed() };
}

/** Ends the query in hand, if there is one. */
let interrupt: (() => void) | undefined;

async function serve({ script, timeoutSeconds, tactic }: Query): Promise<void> {
  send({ kind: "started" });
  Z3.global_param_set("tactic.default_tactic", tactic);
  // A context for each query, so that no answer depends on the queries before it.
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  start = performance.now();
  let isLate = false;
  let timer = setTimeout(() => interrupt?.(), timeoutSeconds * 1000);
  interrupt = () => {
    [isLate, interrupt] = [true, undefined];
    clearTimeout(timer);
    Z3.interrupt(context);
    timer = setTimeout(() => send({ kind: "timeout", seconds: elapsed() }), GRACE_SECONDS * 1000);
  };
  const result = await answer(context, script).catch((error) => {
    if (!isLate) throw error;
  });
  clearTimeout(timer);
  interrupt = undefined;
  send(result && !isLate ? result : { kind: "interrupted", seconds: elapsed() });
  Z3.del_context(context);
}

process.on("message", (request: Request) => (request === "interrupt" ? interrupt?.() : serve(request)));

send({ kind: "ready", version: /\d+(\.\d+){2}/.exec(Z3.get_full_version())?.[0] ?? Z3.get_full_version() });
