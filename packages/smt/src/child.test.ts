import { spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { printSmtLib } from "@gpta/syntax";
import { expect, test } from "vitest";
import { Child } from "./child.js";
import { USUAL_TACTIC } from "./tactics.js";
import { goal, HARD } from "./testing/goals.js";

let newest = null;
subscribe("child_process", ({ process }) => {
  newest = process;
});

const query = (text, timeoutSeconds) => ({
  script: printSmtLib(goal(text)),
  timeoutSeconds,
  tactic: USUAL_TACTIC,
});

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // A container may have nothing that clears dead orphans away.
    return !(existsSync("/proc/self") && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}

/** A program that decides one easy goal, prints its child's id, and then goes on with `rest`. */
async function startParent(rest) {
  const program = `
    import { subscribe } from "node:diagnostics_channel";
    import { Solver } from "@gpta/smt";
    import { readProblem } from "@gpta/syntax";
    let child;
    subscribe("child_process", ({ process }) => { child = process; });
    const solver = new Solver();
    const decide = (text) => solver.decide(readProblem(text).goals[0]);
    await decide("show x^2 >= 0");
    ${rest};
    setTimeout(() => console.log(String(child.pid)), 100);`;
  const parent = spawn(process.execPath, ["--input-type=module", "--eval", program], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(parent, "exit");
  const pid = Number.parseInt(await once(parent.stdout, "data"), 10);
  expect(pid).toBeGreaterThan(0);
  return { parent, exit, hasEnded: () => expect.poll(() => isRunning(pid), { timeout: 30_000 }).toBe(false) };
}

test("a program that never closes its solver exits by itself, and leaves nothing behind", async () => {
  const { exit, hasEnded } = await startParent("");
  expect(await exit).toEqual([0, null]);
  await hasEnded();
});

test.each(["SIGINT", "SIGKILL"])("z3 at work does not outlive a parent that gets %s", async (signal) => {
  const { parent, exit, hasEnded } = await startParent(`decide(${JSON.stringify(HARD)})`);
  parent.kill(signal);
  expect(await exit).toEqual([null, signal]);
  await hasEnded();
});

test("a script that z3 cannot read gets no answer", async () => {
  const answer = await new Child(() => {}).ask({
    script: "(assert (> y 0)) (check-sat)",
    timeoutSeconds: 60,
    tactic: USUAL_TACTIC,
  });
  expect(answer).toMatchObject({ kind: "failure", reason: expect.stringMatching(/unknown constant y/) });
});

test("a process that dies fails its query", async () => {
  const pending = new Child(() => {}).ask(query(HARD, 60));
  newest.kill("SIGKILL");
  expect(await pending).toMatchObject({ kind: "failure", reason: expect.stringMatching(/ended/) });
});

test.skipIf(process.platform === "win32")("a process that is stuck still times out", async () => {
  const child = new Child(() => {});
  const pending = child.ask(query(HARD, 1));
  const stuck = newest;
  stuck.on("message", ({ kind }) => kind === "started" && stuck.kill("SIGSTOP"));
  expect((await pending).kind).toBe("timeout");
  await expect.poll(() => isRunning(stuck.pid), { timeout: 30_000 }).toBe(false);
});
