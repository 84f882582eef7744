import { describe, expect, test } from "vitest";
import { after, afterFile, outcomeOf, started } from "../testing/run.js";

const six = await started();
const FIRST_POSITIVE = "A? B? C? D- E- F- | T3:A T4:B T5:C";

describe("results as labs export them", () => {
  test.each([
    "T1,pos\nT2,neg",
    "T2 not detected\r\nT1 detected\r\n",
    "T1=pos\nT2=neg",
    "T1;1\nT2;0",
    "T1: Reactive\nT2: non reactive",
    "Sample,Well,Result,Date\nT1,A01,R,2026-03-02\nT2,B01,NR,2026-03-02",
    "Pool;Ct;Interpretation\nt1;24,5;Target Detected\nt02;;Target Not Detected",
    "Sample ID\tResult\tInterpretation\nT1\t31.2\tPOSITIVE\nT2\tUndetermined\tND",
    "Instrument,QX-7\nResults:,final\n\nSample,Result,Previous result,Status\nT1,Pos (+),neg,Final\nT2,Neg (-),pos,Final\n\nEnd of report",
    "Ergebnis;Probe\npositiv;T1\nnegativ;T2",
    "Foo,Bar\nT1,+\nT2,−",
    "test,result\nT1,1\nT2,0",
    'test,result\n"=""T1""",\'+\nT2,\'-',
    "Sample,Result\nNTC,neg\nT1,pos\nPositive control,pos\nSample,Result\nT2,neg\nT2,neg",
    "Test,Sample,Result\nT1,A,pos\nT1,B,\nT1,C,\nT2,F,neg",
    "Sample,Result\nPool T1,pos\npool_T2,neg",
    "Sample,Target Name,Result\nT1,N1,Detected\nT1,RNase P,ND\nT2,N1,ND\nT2,RNase P,Detected",
    "Sample,SARS-CoV-2,RNase P\nT1,+,Positive\nT2,-,Positive",
    "Sample,Result,Valid,Omit,IC,Flags\nT1,pos,Yes,false,neg,No\nT2,neg,Yes,false,pos,No",
    "Test,Sample,Result\nHBV,T1,pos\nHBV,D,neg\nHBV,E,neg\nHBV,F,neg",
    "| test | result |\n|---|---|\n| T1 | pos |\n| T2 | neg |",
    '{"T1": "pos", "T2": "neg"}',
    '[{"test": "T1", "result": true}, {"test": "T2", "result": false}]',
  ])("%j", async (text) => {
    expect(await outcomeOf(six, text)).toBe(FIRST_POSITIVE);
    expect(await outcomeOf(six, Buffer.from(`\ufeff${text}`, "utf16le"))).toBe(FIRST_POSITIVE);
  });

  test("pending and invalid results are part of a day", async () => {
    expect(await outcomeOf(six, "Sample,Result\nT1,Pending\nT2,INVALID")).toBe(
      "A? B? C? D? E? F? | T1:ABC T3:DEF",
    );
    expect((await afterFile(six, "Sample,Result\nT1,\nT2,")).run).toBe(six);
  });

  test("an internal control is never taken for the result", async () => {
    expect((await afterFile(six, "Sample,Target,Result\nT1,N1,\nT1,RNase P,Detected")).run).toBe(six);
  });

  test.each([
    ["Date", "2026-02-27 14:02", true],
    ["Run date", "27.02.2026", true],
    ["Date", "2/27/2026", true],
    ["Date", "2026-03-03", false],
    ["Date", "03/02/2026", false],
    ["Collection date", "2026-02-27", false],
  ])("a file with %s %s is refused as of an earlier day: %s", async (header, date, refused) => {
    const outcome = await outcomeOf(six, `Sample,Result,${header}\nT1,neg,${date}`);
    expect(outcome).toMatch(refused ? /row 2: .* before this run began/ : /^A- B- C-/);
  });

  test("what is passed over is named", async () => {
    const { notes } = await afterFile(six, "Sample,Result\nT1,neg\nNTC,neg\nZ9,neg\nSigned,", {
      skipUnknown: true,
    });
    expect(notes).toMatch(/controls passed: "NTC"\. .*not in the run.*"Z9".*no result .*: 5\./);
  });

  test("a well or a row's number is not taken for a sample", async () => {
    const run = await started("id,risk\nA1,0.4\nB1,0.4\n1,0.4\n2,0.4");
    expect(await outcomeOf(run, "No,Well,Sample,Result\n1,A1,B1,pos\n2,B1,A1,neg")).toMatch(
      /^A1- B1\+ 1\? 2\?/,
    );
    expect(await outcomeOf(run, "Well,Sample,Result\nA1,X,pos")).toMatch(/"X" is no test and no sample/);
    expect(await outcomeOf(run, "1,B1,pos\n2,A1,neg")).toMatch(/columns 1 and 2 could each hold.*<idColumn>/);
    expect(await outcomeOf(run, "1,B1,pos\n2,A1,neg", { idColumn: "2" })).toMatch(/^A1- B1\+ 1\? 2\?/);
  });

  test("a barcode that lost its zeros is found if only one fits", async () => {
    const run = await started("id,risk\n0261973069,0.4\n07,0.4\n007,0.4");
    expect((await afterFile(run, "Sample,Result\n261973069,pos")).notes).toContain(
      '"261973069" for "0261973069"',
    );
    expect(await outcomeOf(run, "Sample,Result\n7,pos")).toMatch(/"7" is no test and no sample/);
  });
});

test.each([
  ["", /it is empty/],
  ["pos\nneg", /names no test and no sample/],
  ["Sample,Result\nT1,pos?", /row 2: "pos\?" is not a result/],
  ["Sample,Result\nT1,Undetermined\nT2,weak positive", /row 2: .*\n.*row 3: .*\nThere are 2 faults/],
  ["T1 not quite detected", /is not a result/],
  ["T1=pos,T2=neg", /f[,:]/],
  ["Sample,Result\nT1,-\nT2,Negative", /row 2: among results in words, a dash/],
  ["Sample,Result\nT1,neg\nT7,pos", /row 3: "T7" is no test.*<skipUnknown>/],
  ["Sample,Result\nT1,neg\n,pos", /row 3: its result has no id/],
  ["Sample,Result\nT1,neg\nT2,,pos", /row 3: it has 3 cells/],
  ["Sample,Target,Result\nT1,N1,neg\nT1,N2,pos", /"N1" and "N2" could each give.*<target>/],
  ["Sample,Result,Valid\nT1,neg,No", /also says "No" under "Valid"/],
  ["Sample,Result,QC\nT1,neg,Fail", /also says "Fail"/],
  ["Sample,Result,Status\nT1,0,Pending", /also says "Pending"/],
  ["Sample,Result,Status\nT1,pos,Aborted", /also says "Aborted"/],
  ["Sample,RNase P Result,Ct\nT1,Positive,", /no cut-off/],
  ["Sample,Result,Retest result\nT1,Reactive,Non-reactive", /but "Non-reactive" under "Retest result"/],
  ["Sample,Result,IC\nT1,neg,pos\n\nSample,IC,Result\nT2,pos,neg", /row 4: it heads a second table/],
  ["Sample,Result,Sample,Result\nT1,,T2,pos", /could each hold the results/],
  ["Pool,Sample ID,Result\nT1,X,neg\nT1,Y,neg", /"Sample ID" names no sample of this run.*<idColumn/],
  ["Test,Sample,Result\nT1,A,neg\nT1,B,\nT1,D,\nT2,C,", /row 4: T1 does not hold "D"/],
  ["Test,Sample,Result\nT1,A,neg\nT1,B,neg", /row 2: T1 also holds "C", which is not listed/],
  ["Test,Sample,Result\nT1,A,neg\nT1,B,not tested\nT1,C,", /row 3: "B" has no result here, but its pool T1/],
  ["Sample,Result,Status\nT1,neg,Invalid", /row 2: the result is negative, but the row also says "Invalid"/],
  ["Sample,Result 1,Result 2\nT1,neg,pos", /but "pos" under "Result 2".*<column>/],
  ["Sample,Ct,Omit\nT1,24.5,FALSE", /no cut-off is known.*<ctCutoff>/],
  ["Sample,Priority,Note\nT1,R,-", /no column holds results/],
  ["T1,24.5,-", /no column holds results/],
  ["Sample,Replicate\nT1,1", /no column holds results/],
  ["T1,pos\nSample,Result\nT2,neg", /row 1: .* above the header/],
  ["Test,Sample,Result\nT1,D,neg", /row 2: T1 does not hold "D"/],
])("%j is refused", async (text, message) => expect(await outcomeOf(six, text)).toMatch(message));

test("an export of the whole day, by test, can be recorded again and again", async () => {
  const day = "test,result\nT1,pos\nT2,neg\nT3,neg\nT4,pos\nT5,neg";
  const { run } = await afterFile(after(six, "T1=pos"), day);
  expect([await outcomeOf(run, day), (await afterFile(run, day)).run === run]).toEqual([
    "A- B+ C- D- E- F- |",
    true,
  ]);
});
