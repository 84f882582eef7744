import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { procedures } from "@gpta/core";
import type { Figure } from "./measure.js";

const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** `risks` are uniform in 0.005..0.095, and `whole` is all that `gpta plan` asks of a plan. */
const PRELUDE: string = `
  import { cost, floats, plan } from "@gpta/core";
  let seed = 1;
  const risks = (n) => Array.from({ length: n }, () => 0.005 + 0.09 * ((seed = (seed * 48271) % 2147483647) / 2147483647));
  const whole = (name, p, options) => {
    const planned = plan(name, p, options);
    planned.spread(), planned.rounds(), planned.start().batch();
    return planned.expectedTests;
  };
  const timed = (job) => {
    const start = process.cpuUsage();
    const answer = job();
    const { user, system } = process.cpuUsage(start);
    return { answer, seconds: (user + system) / 1e6 };
  };
  const megabytes = () => (process.resourceUsage().maxRSS * 1024) / 1e6;
`;

/** Runs a function body on the built package in a process of its own, so that the memory is its own. */
function inFreshProcess<Result>(body: string): Result {
  const script = `${PRELUDE} console.log(JSON.stringify((() => { ${body} })()));`;
  const args = ["--input-type=module", "--eval", script];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }));
}

/** The median CPU time of three first calls, and that process's peak memory. */
function firstCall(name: string, n: number): { seconds: number; megabytes: number } {
  const body = `const p = risks(${n}); return { ...timed(() => whole("${name}", p)), megabytes: megabytes() };`;
  const runs = [1, 2, 3].map(() => inFreshProcess<{ seconds: number; megabytes: number }>(body));
  return runs.sort((a, b) => a.seconds - b.seconds)[1]!;
}

/** The reference works over any arithmetic, which slows it down. This is the same method at its fastest. */
const TYPED_CUBIC: string = `
  function typedCubic(risks) {
    const q = Float64Array.from(risks, (p) => 1 - p).sort().reverse();
    const n = q.length;
    const [best, good, fromStart] = [0, 1, 2].map(() => new Float64Array(n + 1));
    const toEnd = Array.from({ length: n + 1 }, () => new Float64Array(n + 1));
    for (let start = n - 1; start >= 0; start--) {
      good[start] = 1;
      best[start] = Infinity;
      for (let end = start + 1, after = 0; end <= n; end++) {
        good[end] = good[end - 1] * q[end - 1];
        const column = toEnd[end];
        let least = Infinity;
        for (let m = start + 1; m < end; m++) {
          const split = fromStart[m] + good[m] * column[m];
          if (split < least) least = split;
        }
        fromStart[end] = column[start] = end > start + 1 ? 1 - good[end] + least : 0;
        after += (good[end - 1] - good[end]) * best[end];
        best[start] = Math.min(best[start], 1 + fromStart[end] + after + good[end] * best[end]);
      }
    }
    return best[0];
  }
`;

function* besideTheCubicMethod(): Generator<Figure> {
  type Timing = { answer: number; seconds: number };
  const { linear, reference, typed } = inFreshProcess<Record<"linear" | "reference" | "typed", Timing>>(`
    ${TYPED_CUBIC}
    const p = risks(1000);
    const median = (runs, job) => Array.from({ length: runs }, () => timed(job)).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
    return {
      linear: median(301, () => whole("ordered-nested", p)),
      reference: median(1, () => cost(floats, "ordered-nested", p)),
      typed: median(3, () => typedCubic(p)),
    };
  `);
  yield { what: "ordered-nested, 1,000 units", value: linear.seconds * 1000, unit: "ms" };
  for (const [what, { answer, seconds }, target] of [
    ["the cubic reference", reference, { atLeast: 300 }],
    ["the cubic method on typed arrays", typed, {}],
  ] as const) {
    if (!(Math.abs(answer - linear.answer) < 1e-9))
      throw new Error(`${what} gives ${answer}, not ${linear.answer}.`);
    yield { what: `${what}, 1,000 units`, value: seconds * 1000, unit: "ms" };
    yield { what: `speed beside ${what}`, value: seconds / linear.seconds, unit: "×", ...target };
  }
}

function* growth(): Generator<Figure> {
  let before: number | undefined;
  for (const n of [10_000, 100_000, 1_000_000]) {
    const { seconds, megabytes } = firstCall("ordered-nested", n);
    const what = `ordered-nested, ${n.toLocaleString("en")} units`;
    yield { what, value: seconds, unit: "s" };
    yield { what: `${what}, memory`, value: megabytes, unit: "MB" };
    if (before)
      yield { what: `${what}, beside a tenth as many`, value: seconds / before, unit: "×", atMost: 13 };
    before = seconds;
  }
}

/** Slow lists at each of the largest sizes: risks evenly spaced from `low` to `high`. */
const LARGEST_SEARCHES: readonly { what: string; n: number; low: number; high: number; maxPool?: number }[] =
  [
    { what: "7 nearly equal risks", n: 7, low: 0.2, high: 0.201 },
    { what: "7 low risks, pools of at most 3", n: 7, low: 0.01, high: 0.03, maxPool: 3 },
    { what: "7 close risks, pools of at most 3", n: 7, low: 0.09, high: 0.11, maxPool: 3 },
    { what: "8 equal risks, pools of at most 3", n: 8, low: 0.05, high: 0.05, maxPool: 3 },
    { what: "8 risks in range", n: 8, low: 0.38, high: 0.3819 },
    { what: "8 equal risks", n: 8, low: 0.1, high: 0.1 },
    { what: "15 equal risks in range", n: 15, low: 0.3819, high: 0.3819 },
  ];

function* bestOfAllProcedures(): Generator<Figure> {
  for (const { what, n, low, high, maxPool } of LARGEST_SEARCHES) {
    const p = Array.from({ length: n }, (_, unit) => (low + ((high - low) * unit) / (n - 1)).toFixed(6));
    const { seconds, megabytes } = inFreshProcess<{ seconds: number; megabytes: number }>(
      `return { ...timed(() => whole("unrestricted", ${JSON.stringify(p)}, ${JSON.stringify({ maxPool })})), megabytes: megabytes() };`,
    );
    yield { what: `unrestricted, ${what}`, value: seconds, unit: "s", atMost: 10 };
    yield { what: `unrestricted, ${what}, memory`, value: megabytes, unit: "MB", atMost: 1000 };
  }
}

/** A search that does not fit must say so as quickly as one that does. */
function* refusedSearch(): Generator<Figure> {
  const { answer, seconds } = inFreshProcess<{ answer: unknown; seconds: number }>(`
    return timed(() => {
      try {
        return whole("unrestricted", new Array(8).fill(0.01), { maxPool: 4 });
      } catch (error) {
        return error.refusal.kind;
      }
    });
  `);
  if (answer !== "long-search") throw new Error(`The search was not refused: it gave ${answer}.`);
  yield { what: "unrestricted, refusing a long search", value: seconds, unit: "s", atMost: 10 };
}

export async function* measure(): AsyncIterable<Figure> {
  yield* besideTheCubicMethod();
  yield* growth();
  yield* bestOfAllProcedures();
  yield* refusedSearch();
  for (const { name, largestSize } of procedures.filter(
    ({ name }) => !["ordered-nested", "hierarchical"].includes(name),
  )) {
    const n = Math.min(largestSize, 1_000_000);
    const { seconds, megabytes } = firstCall(name, n);
    const what = `${name}, ${n.toLocaleString("en")} units`;
    // A million units leave the other half of the command's 5 s and 600 MB to reading and printing.
    yield { what, value: seconds, unit: "s", atMost: n === largestSize ? 10 : 2.5 };
    yield { what: `${what}, memory`, value: megabytes, unit: "MB", atMost: n === largestSize ? 1000 : 300 };
  }
}
