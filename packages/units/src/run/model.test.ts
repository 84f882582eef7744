// Drives runs through whole days of mishaps, beside a plain model that remembers only what the lab has entered.
import { plan, procedures } from "@gpta/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addSamples,
  readRunFile,
  readUnits,
  recordResults,
  restoreSamples,
  retestSamples,
  runFileText,
  runStatus,
  startRun,
} from "../index.js";

const day = fc.record({
  procedure: fc.constantFrom("hierarchical", "hierarchical", ...procedures.map(({ name }) => name)),
  samples: fc.array(
    fc.record({ risk: fc.constantFrom(0.01, 0.02, 0.1, 0.3), infected: fc.nat(2).map((k) => k === 0) }),
    { minLength: 1, maxLength: 9, size: "max" },
  ),
  maxPool: fc.constantFrom(undefined, 2, 4),
  plate: fc.constantFrom(undefined, 96),
});

async function begin({ procedure, samples, maxPool, plate }) {
  const some = samples.slice(0, { unrestricted: 4, nested: 6 }[procedure]);
  const units = await readUnits(JSON.stringify(some.map(({ risk }, at) => ({ id: `S${at}`, risk }))));
  const infected = new Set(units.ids.filter((_, at) => some[at].infected));
  return { units, infected, run: startRun(units, { procedure, maxPool, plate }).run };
}

class Lab {
  pools = new Map();
  results = new Map();
  withdrawn = new Set();
  /** By sample, the tests that had a result when its retest was asked for. */
  retests = new Map();
  answered = new Set();

  constructor(
    public run,
    readonly infected,
  ) {
    this.check();
  }

  truth(test) {
    return this.pools.get(test).some((id) => this.infected.has(id)) ? "positive" : "negative";
  }

  enter(test, result, correct = false) {
    this.run = recordResults(this.run, [{ test, result }], { correct }).run;
    if (result === "retracted") this.results.delete(test);
    else this.results.set(test, result);
    this.answered.add(test);
  }

  poolsWith(id, result) {
    return [...this.results]
      .filter((entry) => entry[1] === result)
      .map(([test]) => this.pools.get(test))
      .filter((pool) => pool.includes(id));
  }

  check() {
    const { tests, pending, samples, done } = runStatus(this.run);
    for (const { test, ids } of tests) {
      if (!this.pools.has(test)) this.pools.set(test, [...ids]);
      expect(ids, "an id always means the same samples").toEqual(this.pools.get(test));
    }
    expect(tests.length).toBe(this.pools.size);
    const wells = tests.flatMap(({ plate, well }) => (plate ? `${plate} ${well}` : []));
    expect(new Set(wells).size, "a well names one test").toBe(wells.length);
    for (const { test, ids } of pending) {
      expect(this.results.has(test) || ids.some((id) => this.withdrawn.has(id))).toBe(false);
      const wasInconclusive = (id) => this.poolsWith(id, "inconclusive").some((pool) => pool.length > 1);
      const isOpen = (id) =>
        this.poolsWith(id, "negative").length === 0 && samples.get(id).result === "pending";
      if (ids.length > 1) expect(ids.filter((id) => wasInconclusive(id) && isOpen(id))).toEqual([]);
    }
    for (const [id, status] of samples) this.checkSample(id, status);
    expect(done).toBe(![...samples.values()].some(({ result }) => result === "pending"));
  }

  validTestsAlone(id) {
    return [...this.results]
      .filter(([test, result]) => /positive|negative/.test(result) && this.pools.get(test).join() === id)
      .map(([test]) => test);
  }

  /** A smaller positive test lies in it, or just one of its samples is left to be the positive one. */
  isExplained(pool) {
    const isPart = (other) => other.length < pool.length && other.every((id) => pool.includes(id));
    const { samples } = runStatus(this.run);
    const isLeft = (id) => this.poolsWith(id, "negative").length === 0;
    return (
      pool.some((id) => this.poolsWith(id, "positive").some(isPart)) ||
      (pool.filter(isLeft).length === 1 &&
        samples.get(pool.find(isLeft)).result !== "withdrawn" &&
        this.infers) ||
      pool.some((id) => samples.get(id).flags.includes("inferred"))
    );
  }

  get infers() {
    return !["individual", "dorfman", "hierarchical"].includes(this.run.options.procedure);
  }

  checkSample(id, { result, flags }) {
    expect(result === "withdrawn").toBe(this.withdrawn.has(id));
    if (result === "withdrawn" || result === "pending") return;
    const [positives, alone] = [this.poolsWith(id, "positive"), this.validTestsAlone(id)];
    const isCleared = (other) => this.poolsWith(other, "negative").length > 0;
    if (result === "negative") expect(isCleared(id), "a negative test held it").toBe(true);
    if (alone.length === 0)
      expect(
        positives.filter((pool) => !this.isExplained(pool)),
        "its positive pools are explained",
      ).toEqual([]);
    if (this.retests.has(id))
      expect(
        alone.some((test) => !this.retests.get(id).has(test)),
        "it was retested",
      ).toBe(true);
    expect(result === "positive" && !flags.includes("inferred")).toBe(
      positives.some((pool) => pool.length === 1),
    );
    if (!flags.includes("inferred")) return;
    expect([this.infers, alone]).toEqual([true, []]);
    expect(positives.some((pool) => pool.every((other) => isCleared(other) === (other !== id)))).toBe(true);
  }
}

const pick = (items, k) => [...items][k % [...items].length];
const opposite = (result) => (result === "positive" ? "negative" : "positive");
const onPending = (act) => (lab, k) => {
  const due = pick(runStatus(lab.run).pending, k);
  if (due) act(lab, due.test, due.ids);
};
const onRecorded = (act) => (lab, k) => lab.results.size > 0 && act(lab, ...pick(lab.results, k));

const STEPS = {
  answer: onPending((lab, test) => lab.enter(test, lab.truth(test))),
  mistype: onPending((lab, test) => lab.enter(test, opposite(lab.truth(test)))),
  invalid: onPending((lab, test) => lab.enter(test, "invalid")),
  inconclusive: onPending((lab, test) => lab.enter(test, "inconclusive")),
  // The assay misses every part of a positive pool.
  missAll(lab) {
    for (const { test, round } of runStatus(lab.run).pending)
      lab.enter(test, round === 1 ? "positive" : "negative");
  },
  retest(lab, k) {
    const { id } = pick(lab.run.samples, k);
    if (lab.withdrawn.has(id)) return;
    const { run } = retestSamples(lab.run, [id]);
    if (run !== lab.run) lab.retests.set(id, new Set(lab.answered));
    lab.run = run;
    expect(runStatus(run).pending.map(({ ids }) => ids)).toContainEqual([id]);
  },
  testAlone(lab, k) {
    const { id } = pick(lab.run.samples, k);
    const result = lab.infected.has(id) ? "positive" : "negative";
    if (lab.withdrawn.size > 0) return;
    const known = lab.run.history.length;
    lab.run = recordResults(lab.run, [{ sample: id, result }], { correct: true }).run;
    for (const { test } of lab.run.history.slice(known).filter((entry) => "result" in entry)) {
      lab.results.set(test, result);
      lab.answered.add(test);
    }
    const own = runStatus(lab.run).tests.filter(({ ids }) => ids.join() === id);
    expect(
      own.map((test) => test.result),
      "a sample's own test counts",
    ).toContain(result);
  },
  repeat: onRecorded((lab, test, result) =>
    expect(recordResults(lab.run, [{ test, result }]).run).toBe(lab.run),
  ),
  conflict: onRecorded((lab, test, result) =>
    expect(() => lab.enter(test, opposite(result))).toThrow("already recorded"),
  ),
  correct: onRecorded((lab, test, result) => lab.enter(test, opposite(result), true)),
  retract: onRecorded((lab, test) => lab.enter(test, "retracted", true)),
  answerAny: (lab, k) => lab.enter(pick(lab.pools, k)[0], lab.truth(pick(lab.pools, k)[0]), true),
  withdraw(lab, k) {
    const { id } = pick(lab.run.samples, k);
    lab.run = recordResults(lab.run, [{ sample: id, result: "withdrawn" }]).run;
    lab.withdrawn.add(id);
  },
  restore(lab, k) {
    const id = pick(lab.withdrawn, k);
    if (lab.withdrawn.delete(id)) lab.run = restoreSamples(lab.run, [id]).run;
  },
  async late(lab, k) {
    const [first, second] = [0, 1].map((more) => `L${lab.run.samples.length + more}`);
    if (k % 2 === 0) lab.infected.add(second);
    lab.run = addSamples(lab.run, await readUnits(`${first},0.05\n${second},0.05`)).run;
  },
  async reopen(lab) {
    lab.run = await readRunFile(runFileText(lab.run));
  },
  // As a later release might: the planner now chooses other pools than those that were tested.
  planOtherwise(lab, k) {
    lab.run = {
      ...lab.run,
      samples: lab.run.samples.map((sample, at) => ({ ...sample, risk: `0.${((at * 7 + k) % 3) + 1}` })),
    };
  },
};

test("no sample's result rests on a test that did not hold it, and the truth comes out once the mistakes are corrected", () => {
  const step = fc.tuple(fc.oneof(fc.constant("answer"), fc.constantFrom(...Object.keys(STEPS))), fc.nat(50));
  return fc.assert(
    fc.asyncProperty(day, fc.array(step, { maxLength: 25, size: "max" }), async (given, steps) => {
      const { run, infected } = await begin(given);
      const lab = new Lab(run, infected);
      for (const [name, k] of steps) {
        await STEPS[name](lab, k);
        lab.check();
      }
      for (const [test, result] of lab.results) {
        if (/positive|negative/.test(result)) lab.enter(test, lab.truth(test), true);
        lab.check();
      }
      for (let turn = 0; !runStatus(lab.run).done; turn++) {
        expect(turn).toBeLessThan(10 * lab.run.samples.length);
        STEPS.answer(lab, turn);
        lab.check();
      }
      for (const [id, { result, flags }] of runStatus(lab.run).samples) {
        expect(result).toBe(lab.withdrawn.has(id) ? "withdrawn" : infected.has(id) ? "positive" : "negative");
        expect(flags).not.toContain("discordant");
      }
    }),
    { numRuns: 300 },
  );
});

test("without mishaps, and in any order, a run makes just the tests of its procedure", () =>
  fc.assert(
    fc.asyncProperty(day, fc.nat(), async (given, order) => {
      const { run, units, infected } = await begin(given);
      const lab = new Lab(run, infected);
      while (!runStatus(lab.run).done) {
        STEPS.answer(lab, order);
        lab.check();
      }
      const walk = plan(given.procedure, units.p, { maxPool: given.maxPool }).start();
      const expected = [];
      for (let pool = walk.next(); pool; pool = walk.next()) {
        expected.push(pool.map((unit) => units.ids[unit]));
        walk.record(expected.at(-1).some((id) => infected.has(id)));
      }
      const sorted = (pools) => [...pools].map((pool) => pool.toSorted().join()).sort();
      expect(sorted(lab.pools.values())).toEqual(sorted(expected));
    }),
    { numRuns: 200 },
  ));
