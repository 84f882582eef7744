import { describe, expect, test } from "vitest";
import {
  addSamples,
  readTypedResults,
  readUnits,
  recordResults,
  restoreSamples,
  retestSamples,
  runStatus,
} from "../index.js";
import { after, afterFile, brief, outcomeOf, started } from "../testing/run.js";

const six = await started();
const nested = await started("A,0.02\nB,0.02\nC,0.02", { procedure: "ordered-nested" });

test.each([
  ["results come in any order", ["T2=pos", "T5=neg T4=pos", "T1=neg", "T3=neg"], "A- B- C- D- E+ F- |"],
  ["a pool goes on while another is pending", ["T2=pos"], "A? B? C? D? E? F? | T1:ABC T3:D T4:E T5:F"],
  ["an invalid pool is put up again", ["T1=INVALID"], "A? B? C? D? E? F? | T2:DEF T3:ABC"],
  ["but only once", ["T1=invalid T2=neg", "T3=invalid"], "A? B? C? D- E- F- | T4:A T5:B T6:C"],
  [
    "an inconclusive pool's members go alone",
    ["T1=inconclusive T2=neg"],
    "A? B? C? D- E- F- | T3:A T4:B T5:C",
  ],
  [
    "a sample alone is repeated until it is valid",
    ["T1=pos T2=neg", "A=invalid B=inconclusive C=pos", "A=invalid"],
    "A? B? C+ D- E- F- | T7:B T8:A",
  ],
  ["a sample's own test counts while its pool is due", ["A=neg"], "A- B? C? D? E? F? | T1:ABC T2:DEF"],
  ["and after its pool was negative", ["T1=neg T2=neg", "A=pos"], "A+discordant B- C- D- E- F- |"],
  ["the last of a pool is tested too", ["T1=neg T2=pos", "T3=neg T4=neg"], "A- B- C- D- E- F? | T5:F"],
  [
    "a positive pool of negative parts is discordant",
    ["T1=pos", "T3=neg T4=neg T5=neg"],
    "A-discordant B-discordant C-discordant D? E? F? | T2:DEF",
  ],
  [
    "a correction moves no later result",
    ["T1=neg T2=pos", "T3=neg T4=pos T5=neg", "!T1=pos"],
    "A? B? C? D- E+ F- | T6:A T7:B T8:C",
  ],
  ["a correction cancels what followed", ["T1=neg T2=pos", "!T2=neg"], "A- B- C- D- E- F- |"],
  [
    "a correction hides no positive test",
    ["T1=neg T2=pos", "T4=pos", "!T2=neg"],
    "A- B- C- D- E+discordant F- |",
  ],
  [
    "a cancelled test's id is not used again",
    ["T1=neg T2=pos", "!T2=neg", "!T2=pos"],
    "A- B- C- D? E? F? | T6:D T7:E T8:F",
  ],
  [
    "a result that was taken back is due again",
    ["T1=pos", "!T1=retracted"],
    "A? B? C? D? E? F? | T1:ABC T2:DEF",
  ],
  [
    "two tests of one pool that disagree are followed up",
    ["T2=neg T1=invalid", "T3=neg", "!T1=pos"],
    "A?discordant B?discordant C?discordant D- E- F- | T4:A T5:B T6:C",
  ],
  ["a withdrawn sample is left out of its pool", ["B=withdrawn"], "A? Bx C? D? E? F? | T2:DEF T3:AC"],
  ["the pool with it still counts, if it was made", ["B=withdrawn", "T1=neg"], "A- Bx C- D? E? F? | T2:DEF"],
  ["it may explain a positive pool", ["T1=pos T2=neg", "B=withdrawn T3=neg T5=neg"], "A- Bx C- D- E- F- |"],
])("%s", (_, steps, expected) => expect(brief(after(six, ...steps))).toBe(expected));

test("the same result twice changes nothing, and another needs a correction, which the history keeps", () => {
  const run = after(six, "T1=neg");
  expect(after(run, "t01=Negative")).toBe(run);
  expect(() => after(run, "T2=neg T1=pos")).toThrow("T1=pos: T1 is already recorded as negative.");
  const corrected = recordResults(run, readTypedResults(["T1=pos"], run), { correct: true });
  expect(corrected.run.history).toMatchObject([
    { event: "result", test: "T1", result: "negative", at: "2026-03-02T08:00:00.000Z" },
    { event: "correction", test: "T1", result: "positive" },
  ]);
  expect(corrected.notes.join(" ")).toMatch(
    /T1 from negative to positive.*No longer negative, but pending: "A", "B", "C"/,
  );
});

test.each([
  ["T9=pos", /no test "T9"/],
  ["Z=pos", /no sample "Z"/],
  ["T1=pos T1=neg", /T1 is negative here, but positive in T1=pos/],
  ["T1=maybe", /"maybe" is not a result/],
  ["T1=", /"" is not a result/],
  ["T1=withdrawn", /only a sample can be withdrawn/],
  ["a=withdrawn", /no sample "a". Did you mean "A"/],
])("%s is refused", (step, message) => expect(() => after(six, step)).toThrow(message));

test("only the smallest positive pool of negative parts is discordant", async () => {
  const text = Array.from("ABCDEFGHI", (id) => `${id},0.03`).join("\n");
  const run = after(
    await started(text, { procedure: "hierarchical" }),
    "T1=pos",
    "T2=neg T3=pos T4=neg",
    "D=neg E=neg F=neg",
  );
  expect(brief(run)).toBe("A- B- C- D-discordant E-discordant F-discordant G- H- I- |");
  expect(runStatus(run).warnings).toEqual([
    expect.stringMatching(/^T3 was positive, but all its parts were negative/),
  ]);
});

describe("a positive pool of nine whose parts are all negative", async () => {
  const nine = await started(Array.from("ABCDEFGHI", (id) => `${id},0.03`).join("\n"), {
    procedure: "hierarchical",
  });

  test("releases no sample before it was tested alone", () => {
    expect(brief(after(nine, "T1=pos", "T2=neg"))).toBe("A? B? C? D? E? F? G? H? I? | T3:DEF T4:GHI");
    const run = after(nine, "T1=pos", "T2=neg T3=neg T4=neg");
    expect(runStatus(run).pending.map(({ ids }) => ids.join())).toEqual([..."ABCDEFGHI"]);
    expect(brief(after(run, "A=neg"))).toMatch(/^A-discordant B\?/);
    const done = runStatus(after(run, Array.from("ABCDEFGHI", (id) => `${id}=neg`).join(" ")));
    expect([done.done, done.samples.get("I")]).toEqual([true, { result: "negative", flags: ["discordant"] }]);
  });

  test("has all its samples tested, though one of them is found", () => {
    const run = after(nine, "T1=pos", "T2=neg T3=neg T4=neg", "A=pos");
    expect(runStatus(run).pending.map(({ ids }) => ids.join())).toEqual([..."BCDEFGHI"]);
  });
});

test("a retest holds a result back, and can be called off", () => {
  const run = after(six, "T1=neg T2=pos", "D=neg E=pos F=neg");
  const asked = retestSamples(run, ["A", "E"]).run;
  expect(brief(asked)).toBe("A? B- C- D- E? F- | T6:A T7:E");
  expect(brief(after(asked, "A=neg E=neg"))).toBe("A- B- C- D- E+discordant F- |");
  expect(brief(retestSamples(asked, ["A", "E"], { undo: true }).run)).toBe(brief(run));
  expect(() => retestSamples(run, ["Z"])).toThrow('no sample "Z"');
});

test("a positive sample that is withdrawn is named", () => {
  const run = after(six, "T1=neg T2=pos", "D=neg E=pos F=neg");
  const change = recordResults(run, [{ sample: "E", result: "withdrawn" }]);
  expect([...change.notes, ...runStatus(change.run).warnings]).toEqual([
    'Withdrawn: "E" (which was positive).',
    '"E" is withdrawn, but was found positive.',
  ]);
});

test("a test says which one it repeats or replaces", () => {
  expect(runStatus(after(six, "T1=invalid", "E=withdrawn")).pending).toMatchObject([
    { test: "T3", label: "MON-T3", repeats: "T1" },
    { test: "T4", replaces: "T2" },
  ]);
});

describe("a procedure that infers", () => {
  test("yields to the sample's own test", () => {
    const inferred = after(nested, "T1=pos", "T2=neg", "T3=neg");
    expect(brief(after(inferred, "C=pos"))).toBe("A- B- C+ |");
    expect(brief(after(inferred, "C=neg"))).toBe("A-discordant B-discordant C-discordant |");
  });

  test("says so", () =>
    expect(brief(after(nested, "T1=pos", "T2=neg", "T3=neg"))).toBe("A- B- C+inferred |"));

  test("infers nothing from a pool that held a withdrawn sample", () => {
    expect(brief(after(nested, "T1=pos", "T2=neg", "B=withdrawn"))).toBe("A- Bx C? | T4:C");
  });

  test("takes an inference back with its ground", () => {
    expect(brief(after(nested, "T1=pos", "T2=neg", "T3=neg", "!T3=pos"))).toBe("A- B+ C? | T4:C");
  });
});

test("a late sample gets a test of its own, and a new id", async () => {
  const run = after(six, "T1=neg T2=neg");
  const late = addSamples(run, await readUnits("id,risk,rack\nG,0.1,R2", { keepColumns: true }), {
    newColumns: true,
  }).run;
  expect([brief(late), late.columns]).toEqual(["A- B- C- D- E- F- G? | T3:G", ["rack"]]);
  expect(addSamples(run, await readUnits("a,0.1")).notes[1]).toMatch(/only by case or leading zeros: "a"/);
  const again = await readUnits("A,0.1\nT7,0.1");
  expect(() => addSamples(run, again)).toThrow(
    /"A": its id is already in the run.*\n.*"T7": its id would be taken for a test/,
  );
});

test("a withdrawal can be undone", () => {
  const run = after(six, "B=withdrawn", "T3=neg T2=neg");
  expect(brief(restoreSamples(run, ["B"]).run)).toBe("A- B? C- D- E- F- | T4:ABC");
  expect(restoreSamples(after(six, "B=withdrawn T1=neg"), ["B"]).notes[1]).toMatch(/^"B" is negative, by T1/);
  expect(() => restoreSamples(run, ["A"])).toThrow("not among the withdrawn");
});

test("tests are never called as samples are", async () => {
  expect(brief(await started("T1,0.1\nt2,0.1"))).toBe("T1? t2? | TEST1:T1t2");
});

describe("results by sample", () => {
  const byPool = "A,pos\nB,pos\nC,pos\nD,neg\nE,neg\nF,neg";
  const singles = "A? B? C? D- E- F- | T3:A T4:B T5:C";

  test("go to the pool if all its samples have the same", async () => {
    expect(await outcomeOf(six, byPool)).toBe(singles);
  });

  test("are otherwise each sample's own, unless one may be the pool's", async () => {
    expect(await outcomeOf(six, "A,neg\nB,neg")).toBe("A- B- C? D? E? F? | T1:ABC T2:DEF");
    expect(await outcomeOf(six, "A,neg\nB,pos\nC,neg")).toBe("A- B+ C- D? E? F? | T2:DEF");
    expect(await outcomeOf(six, "A,pos\nD,neg")).toMatch(/row 1: "A" is in the pool T1/);
  });

  test("of one round never pass for those of the next", async () => {
    const { run } = await afterFile(six, byPool);
    const again = await afterFile(run, byPool);
    expect([again.run === run, again.notes]).toEqual([true, expect.stringContaining("taken as a repeat")]);
    expect(await outcomeOf(after(six, "T1=pos T2=neg"), byPool)).toMatch(
      /may only repeat that pool's result/,
    );
    const finished = (await afterFile(run, "A,neg\nB,pos\nC,neg")).run;
    expect((await afterFile(finished, byPool)).run).toBe(finished);
  });

  test("that were since corrected do not answer the tests that followed", async () => {
    const corrected = after((await afterFile(six, byPool)).run, "!T2=pos");
    expect((await afterFile(corrected, byPool)).run).toBe(corrected);
  });

  test("may all be positive in a file that is plainly of the next round", async () => {
    const run = after(six, "T1=pos T2=pos");
    expect(await outcomeOf(run, "A,pos\nB,pos\nC,pos\nD,neg\nE,pos\nF,neg")).toBe("A+ B+ C+ D- E+ F- |");
  });

  test.each([
    ["a pool was mistyped as positive", byPool, "T1=pos T2=pos"],
    [
      "only one pool was tested again",
      "A,pos\nB,pos\nC,pos\nD,neg\nE,pos\nF,neg\nG,neg\nH,neg\nI,neg",
      "T1=pos T2=pos T3=neg",
    ],
  ])("do not make a whole pool positive when %s", async (_, file, typed) => {
    const run = after(await started(Array.from("ABCDEFGHI", (id) => `${id},0.1`).join("\n")), typed);
    expect(await outcomeOf(run, file)).toMatch(/every sample of T1 is positive here/);
  });

  test("correct a sample's own test, but not a pool by one of its samples", async () => {
    const run = after(six, "T1=pos T2=neg", "A=neg B=pos C=neg");
    expect(await outcomeOf(run, "A,pos")).toMatch(/T3 is already recorded as negative.*<correct>/);
    expect(await outcomeOf(run, "A,pos", { correct: true })).toBe("A+ B+ C- D- E- F- |");
    expect(await outcomeOf(run, "D,pos", { correct: true })).toBe("A- B+ C- D+discordant E- F- |");
  });

  test("go to the pool as it was made, if a withdrawn sample has the result too", async () => {
    const { run } = await afterFile(after(nested, "A=withdrawn"), "A,pos\nB,pos\nC,pos");
    expect(runStatus(run).tests.slice(0, 2)).toMatchObject([{ result: "positive" }, { result: "cancelled" }]);
  });
});
