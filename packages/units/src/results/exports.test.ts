import { describe, expect, test } from "vitest";
import { readResults } from "../index.js";
import { withRemedies } from "../testing/read.js";
import { NOW, started } from "../testing/run.js";

/** T1 holds S1 and S2, and T2 holds S3 and S4. */
const plain = {
  ...(await started("id,risk\nS1,0.1\nS2,0.1\nS3,0.1\nS4,0.1", { procedure: "dorfman", maxPool: 2 })),
  label: "MON",
};
const onPlate = {
  ...plain,
  options: { ...plain.options, plate: 96 },
  tests: plain.tests.map((each, at) => ({ ...each, plate: "MON-P1", well: `A${at + 1}` })),
};

/** What a file gives each test, or the message that refuses it. " / " separates rows. */
function given(text, options = {}, run = plain) {
  return readResults(text.replaceAll(" / ", "\n"), run, { name: "f", now: NOW, ...options }).then(
    ({ entries }) =>
      [...new Set(entries.map(({ test, sample, result }) => `${test ?? sample} ${result}`))].join(", "),
    (error) => (error.name === "InputError" ? withRemedies(error) : Promise.reject(error)),
  );
}

describe("a result needs a valid test", () => {
  test.each([
    ["Sample,Result / NTC,Detected / T1,neg / T2,neg", /row 2: .*"NTC" is positive. The plate failed/],
    ["Sample,Result / Positive Control,neg / T1,neg / T2,neg", /row 2: .* is negative. The plate failed/],
    ["NTC: Detected / Sample,Result / T1,neg", /row 1: .*The plate failed/],
    ["Sample,Result,NTC / T1,neg,pos", /row 2: .*The plate failed/],
    ["Run status = Aborted / Sample,Result / T1,neg", /row 1: it says/],
    ["Sample,Result,N1 Ct,RNase P Ct / T1,Not Detected,Undetermined,Undetermined", /^T1 invalid$/],
    ["Sample,Target,Result / T1,N1,neg / T1,RNase P,neg", /^T1 invalid$/],
    ["Sample,Result,IC / T1,neg,Not detected / T2,neg,Detected", /^T1 invalid, T2 negative$/],
    ["Sample ID,HIV Result,HBV / T1,Non-Reactive,Reactive", /"HIV Result" and "HBV" could each/],
    ["Sample,Target,Result / T1,N1, / T1,Xeno,Positive", /"N1" and "Xeno" could each.*<target>/],
    ["Sample,Omit,Call / T1,true,Positive / T2,false,Negative", /^T2 negative$/],
    ["Sample,Result,Comment / T1,neg,clotted", /also says "clotted".*<ignoreColumns=Comment>/],
    ["Sample,Result,HBV / T1,NR,R", /also says "R" under "HBV"/],
    ["Sample,Result,HBV / T1,neg,1", /also says "1" under "HBV"/],
    ["Sample,Result,Chlamydia / T1,N,P", /also says "P"/],
    ["Sample,Result,S/CO / T1,Non-reactive,15.2", /also says "15.2"/],
    ["Sample,Result,S/CO,Rh,Replicate / T1,0,0.15,pos,1", /^T1 negative$/],
    ["Sample,Result,Test state / T1,neg,Aborted", /also says "Aborted"/],
    ["Sample,Result,Error ID / T1,neg,5011", /also says "5011"/],
    ["Sample,Result,HBV ID-NAT / T1,neg,Reactive", /"Reactive" under "HBV ID-NAT"/],
    ["Sample,Result,Real-time PCR / T1,neg,Positive", /but "Positive"/],
    ["Sample,Call / T1,Presence / T2,Absence", /^T1 positive, T2 negative$/],
    ["Sample,Result / T1,SARS-CoV-2 Detected / T2,SARS-CoV-2 Not Detected", /^T1 positive, T2 negative$/],
    ["Sample,Result / T1,Presumptive positive", /is not a result/],
  ])("%s", async (text, expected) => expect(await given(text, { sameRun: true })).toMatch(expected));
});

describe("a file belongs to one run", () => {
  test.each([
    ["T1,neg / T2,neg", {}, /row 1: .*lacks the run's label.*<sameRun>/],
    ["T1,neg / T2,neg", { sameRun: true }, /^T1 negative, T2 negative$/],
    ["MON-T1,neg / mon_t02,pos", {}, /^T1 negative, T2 positive$/],
    ["SUN-T1,neg / SUN-T2,neg", { sameRun: true }, /is of the run "SUN"/],
    ["Sample,Result / SUN-T1,pos / MON-T1,neg", { skipUnknown: true }, /^T1 negative$/],
    ["Sample,Result,Date / MON-T1,neg,2026-03-01", {}, /row 2: .*before this run began/],
    [
      "* Experiment Run End Time = 2026-02-27 14:02:11 PM EST / Sample,Result / MON-T1,neg",
      {},
      /row 1: .*before this run/,
    ],
    ["* Calibration ROI performed on = 01-05-2026 / Sample,Result / MON-T1,neg", {}, /^T1 negative$/],
  ])("%s %j", async (text, options, expected) => expect(await given(text, options)).toMatch(expected));
});

const EXPORTS = {
  QuantStudio: `* Instrument Type = QuantStudio(TM) 5 System

[Results]
Well\tWell Position\tOmit\tSample Name\tTarget Name\tTask\tCT\tCt Mean\tCt Threshold\tAmp Status
1\tA1\tfalse\tMON-T1\tN1\tUNKNOWN\t24.310\t24.310\t0.200\tAmp
2\tA2\tfalse\tMON-T2\tN1\tUNKNOWN\tUndetermined\t\t0.200\tNo Amp
95\tH11\tfalse\tNTC\tN1\tNTC\tUndetermined\t\t0.200\tNo Amp`,
  "Bio-Rad CFX": `,Well,Fluor,Target,Content,Sample,Cq,Cq Mean,Cq Std. Dev
,A01,FAM,WNV,Unkn,MON-T1,24.31,24.31,0
,A02,FAM,WNV,Unkn,MON-T2,NaN,0,0
,H11,FAM,WNV,NTC,,NaN,0,0`,
  LightCycler: `Experiment: demo  Selected Filter: FAM (465-510)
Include\tColor\tPos\tName\tCp\tConcentration\tStandard\tStatus
True\t255\tA1\tMON-T1\t24.31\t\t0\t
True\t65280\tA2\tMON-T2\t\t\t0\t`,
};

describe.each(Object.entries(EXPORTS))("an export of %s", (_, text) => {
  const ctCutoff = 38;

  test("is judged by the lab's cut-off, and keeps each Ct", async () => {
    const { entries } = await readResults(text, plain, { ctCutoff });
    expect(entries).toMatchObject([
      { test: "T1", result: "positive", ct: [{ ct: 24.31 }] },
      { test: "T2", result: "negative", ct: [{ ct: null }] },
    ]);
    expect(await given(text, { ctCutoff: 24.31 })).toBe("T1 positive, T2 negative");
    expect(await given(text, { ctCutoff: 24 })).toBe("T1 negative, T2 negative");
    expect(await given(text)).toMatch(/no cut-off is known.*<ctCutoff>/);
  });

  test("reads alike from a spreadsheet with decimal commas, and is refused if that drops the point", async () => {
    const saved = text.replace(/[,\t]/g, ";");
    expect(await given(saved.replace(/(\d)\.(\d)/g, "$1,$2"), { ctCutoff })).toBe("T1 positive, T2 negative");
    expect(await given(saved.replace(/(\d)\.(\d)/g, "$1$2"), { ctCutoff })).toMatch(/is no Ct/);
  });

  test("may come by well, for a named plate", async () => {
    const nameless = text.replace(/MON-T\d/g, "");
    expect(await given(nameless, { ctCutoff, plate: "MON-P1" }, onPlate)).toBe("T1 positive, T2 negative");
    expect(await given(nameless, { ctCutoff, name: "MON-P1.csv" }, onPlate)).toBe("T1 positive, T2 negative");
    expect(await given(nameless, { ctCutoff }, onPlate)).toMatch(/names no plate.*<plate>/s);
    expect(await given(nameless, { ctCutoff, plate: "MON-P2" }, onPlate)).toMatch(/has no plate/);
  });
});

test.each([
  [
    "Sample,Ct / MON-T1,24 / MON-T1,Undetermined / MON-T2,30 / MON-T2,31",
    {},
    /^T1 inconclusive, T2 positive$/,
  ],
  [
    "Sample,Ct,Call / MON-T1,24,Negative / MON-T2,Undetermined,Positive",
    {},
    /^T1 inconclusive, T2 inconclusive$/,
  ],
  ["Sample,Ct / MON-T1,Undetermined / NTC,31.2", {}, /row 3: .*The plate failed/],
  ["Sample,Target,Ct / MON-T1,N1,Undetermined / MON-T1,Xeno,27", {}, /could each give the result.*<target>/],
  [
    "Sample,Target,Ct / MON-T1,N1,Undetermined / MON-T1,Xeno,27 / MON-T2,N1,Undetermined / MON-T2,Xeno,39",
    { target: "N1", control: "Xeno" },
    /^T1 negative, T2 invalid$/,
  ],
  [
    "Sample,Target,Ct / MON-T1,N1,Undetermined",
    { target: "N1", control: "Xeno" },
    /no internal control "Xeno"/,
  ],
  ["Sample,Target,Ct / MON-T1,N2,Undetermined", { target: "N1" }, /no target "N1"/],
  ["Sample,Ct / MON-T1, / MON-T2,", {}, /no Ct is filled in/],
  ["Sample,Result,Xeno Ct / MON-T1,neg,Undetermined / MON-T2,neg,28", {}, /row 2: "Xeno Ct".*<control>/],
  ["Sample,Result,Xeno Ct / MON-T1,neg,28", {}, /row 2: .*"Xeno Ct".*<control>/],
  [
    "Sample,Result,Xeno Ct / MON-T1,neg,Undetermined / MON-T2,neg,28",
    { control: "Xeno" },
    /^T1 invalid, T2 negative$/,
  ],
  ["Sample,Ct / MON-T1,24,5", {}, /cut a Ct in two/],
])("Ct values: %s %j", async (text, options, expected) => {
  expect(await given(text, { ctCutoff: 38, ...options })).toMatch(expected);
});

describe("a target that we do not know may be the internal control", () => {
  test.each([
    ["Sample,Result,Xeno Ct / MON-T1,neg,Undetermined / MON-T2,pos,28", {}],
    ["Sample,Result,Xeno Ct / MON-T1,neg,", {}],
    ["Sample,Result,Xeno / MON-T1,neg,Undetermined", {}],
    ["Sample,Result,Xeno / MON-T1,neg,Not detected", {}],
    ["Sample,Ct,Xeno Ct / MON-T1,Undetermined,Undetermined", {}],
    ["Sample,N1 Ct,Xeno Ct / MON-T1,Undetermined,39", { target: "N1" }],
    ["Sample,N1 Ct,Xeno Ct / MON-T1,Undetermined,Undetermined", { column: "N1 Ct" }],
    ["Sample,Target,Ct / MON-T1,N1,Undetermined / MON-T1,Xeno,Undetermined", { target: "N1" }],
    ["Sample,Result,N1 Ct,Xeno Ct / MON-T1,neg,,Undetermined", { target: "N1", control: "RP" }],
  ])("%s %j", async (text, options) => {
    const read = (more) => given(text, { ctCutoff: 38, ...options, ...more });
    expect(await read({})).toMatch(/row \d: "Xeno( Ct)?" shows no signal.*<control>/);
    expect(await read({ control: "Xeno" })).toMatch(/^T1 invalid/);
    expect(await read({ control: "none" })).toMatch(/^T1 negative/);
  });

  test.each([
    ["Sample,Result,N1 Ct,E gene Ct / MON-T1,neg,Undetermined,Undetermined", {}],
    ["Sample,Overall Result,Target 1,Target 2 / MON-T1,neg,neg,neg", {}],
    ["Sample,Result,BVDV Ct / MON-T1,neg,Undetermined", { target: "BVDV" }],
    ["Sample,Result,BVDV Ct,IC Ct / MON-T1,neg,Undetermined,27", {}],
    ["Sample,BVDV Result,Ct / MON-T1,neg,Undetermined", {}],
    ["Sample,N1 Ct,Xeno Ct / MON-T1,Undetermined,27", { target: "N1" }],
  ])("but it changes nothing in %s %j", async (text, options) => {
    expect(await given(text, { ctCutoff: 38, ...options })).toBe("T1 negative");
  });
});

test.each([
  ["Sample,Primer,Ct / MON-T1,N1,Undetermined / MON-T1,RP,Undetermined", { target: "N1" }, /^T1 invalid$/],
  ["Sample,Primer,Ct / MON-T1,RP,25", { target: "N1" }, /only the internal control/],
  ["Sample,Target,Lab result / MON-T1,N1,neg / MON-T1,RP,neg", {}, /^T1 invalid$/],
  ["Sample,Target,Cq (∆R) / MON-T1,N1,No Cq / MON-T1,RP,25", { target: "N1" }, /^T1 negative$/],
  ["Sample,Fluor,Cq / MON-T1,HEX,24", { target: "FAM" }, /no target "FAM"/],
  ["Sample,Fluor,Cq / MON-T1,HEX,24", { target: "N1" }, /no target "N1"/],
  ["Sample,Fluor,Cq / MON-T1,HEX,24", { target: "HEX" }, /^T1 positive$/],
  ["Sample,Fluor,Cq / MON-T1,FAM,24", { target: "N1" }, /^T1 positive$/],
  [
    "Sample,Filter,Cp / MON-T1,FAM,Undetermined / MON-T1,VIC/HEX/Yellow555,25",
    { target: "FAM", control: "HEX" },
    /^T1 negative$/,
  ],
  ["Sample,Result,N1 / MON-T1,neg,22.4", { control: "none" }, /^T1 inconclusive$/],
  ["Sample,Result,Status / MON-T1,neg,Undetermined", {}, /also says "Undetermined"/],
  ["Sample,Ct / MON-T1,Undetermined / MON-T1 rerun,24", { skipUnknown: true }, /seems to be a test of T1/],
  ["Sample,Ct / MON-T1,Undetermined / SALMON-T1 b,24", { skipUnknown: true }, /^T1 negative$/],
  ["Sample,Ct / MON-T1,Undetermined / nCoVPC,Undetermined", { skipUnknown: true }, /The plate failed/],
  ["Sample,Result,Comment / MON-T1,neg,IC not detected", {}, /also says "IC not detected"/],
  ["Sample,Result,Comment / MON-T1,neg,not valid (see log)", {}, /also says "not valid/],
  ["Id;Résultat;Contrôle interne / MON-T1;Négatif;Non valide", {}, /^T1 invalid$/],
  ["Id;Resultado;Control interno / MON-T1;Negativo;Válido", {}, /^T1 negative$/],
  ["Probe;Ergebnis / MON-T1;nicht nachweisbar", {}, /^T1 negative$/],
  ["Name,Ct,Ct Comment / MON-T1,24.1, / MON-T2,,NEG (NTC)", {}, /^T1 positive, T2 negative$/],
  ["Sample,Target,Result Quality Issues,Cq / MON-T1,N1,,24", {}, /^T1 positive$/],
  ["Sample,Target,Result Quality Issues,Cq / MON-T1,N1,Noise,24", { target: "N1" }, /also says "Noise"/],
  ["Sample,Gene Name,Cq,Call,Excluded,Edited Call / MON-T1,N1,24,Positive,Unchecked,", {}, /^T1 positive$/],
  ["Well,Sample Name,CT / A1,MON-T1,24 / Reference Sample,MON-T1", {}, /^T1 positive$/],
])("other instruments and languages: %s %j", async (text, options, expected) => {
  expect(await given(text, { ctCutoff: 38, ...options })).toMatch(expected);
});

test("a bare id on another run's plate is refused, even in a file that is vouched for", async () => {
  expect(await given("Sample,Result,Plate / T1,neg,SUN-P1", { sameRun: true }, onPlate)).toMatch(
    /"SUN-P1" is no plate/,
  );
});
