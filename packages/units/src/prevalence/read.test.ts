import { expect, test } from "vitest";
import { poolsOfRun, readPools, recordResults } from "../index.js";
import { withRemedies } from "../testing/read.js";
import { after, started } from "../testing/run.js";

const brief = ({ groups }) =>
  groups
    .map(
      ({ group, counts }) =>
        `${group}: ${counts.map(({ size, tested, positive }) => `${positive}/${tested}×${size}`).join(" ")}`,
    )
    .join("; ");

/** " / " separates rows. */
const read = (text, options = {}) =>
  readPools(text.replaceAll(" / ", "\n"), { name: "f", ...options }).then(brief, (error) =>
    error.name === "InputError" ? withRemedies(error) : Promise.reject(error),
  );

test.each([
  "SEASON YEAR,WEEK,TEST ID,TRAP,NUMBER OF MOSQUITOES,RESULT,SPECIES / 2026,31,9001,T901,50,positive,CULEX PIPIENS / 2026,31,9002,T901,17,negative,CULEX PIPIENS",
  "Survey of 2026 / Pool;Poolgröße;Ergebnis / 1;50,0;positiv / 2;17,0;negativ / Summe;67;",
  "size result / 50 + / 17 -",
  "NumMosquitos,WnvPresent / 50,1 / 17,0",
  "Pool size\tPositive / 50\tyes / 17\tno",
  "x,m,n / 1,50,1 / 0,17,1",
  "size,pools,result / 50,1,pos / 17,1,neg / 17,0,pos",
  "Pool,n,WNV,IC / A,50,Detected,Detected / B,17,Not detected,Detected / C,9,invalid, / D,9,, / NTC,,Not detected,",
  "Week,Pool,Size,Result,QC / 1,1,50,pos,ok / 2,1,17,neg,ok / 2,2,17,neg,Failed",
  '[{"size": 50, "result": true}, {"size": 17, "result": false}]',
])("%s", async (text) => expect(await read(text)).toBe("all: 1/1×50 0/1×17"));

test("numbers as spreadsheets write them", async () => {
  const text = "week;size;pools;positive / 31.0;5;1.200;1 / 31;5,00;1 000;2";
  expect(await read(text, { by: ["week"] })).toBe("31: 3/2200×5");
});

test("pools are grouped, whatever the case of a name", async () => {
  const text = "week,species,size,result / 1,Culex,5,pos / 1,CULEX,5,neg / 2,Culex,5,neg / 2,,5,neg";
  expect(await read(text, { by: ["Week", "species"] })).toBe(
    "1 / Culex: 1/2×5; 2 / Culex: 0/1×5; 2 / (empty): 0/1×5",
  );
});

test.each([
  ["", /no table of pools/],
  ["50,pos / 17,neg", /no table of pools/],
  ["50,pos / size,result / 17,neg", /row 1: .*above the header/],
  ["trap,result / 50,pos", /sizes.*<sizeColumn>/],
  ["size,WNV,SLEV / 50,pos,neg", /"WNV" and "SLEV" could each.*<column>/],
  ["size,n,result / 50,3,pos", /"n" may say how many.*<countColumn=n> <countColumn=none>/],
  ["size,pools,result / 50,3,1", /row 2: 1 under "result" may mean/],
  ["Pools tested,Positive pools,Mosquitoes tested / 10,2,500", /may be a total.*<sizeColumn=/],
  ["Number tested,Number positive / 50,1", /may be a total/],
  ["size,positive / 50,3", /row 2: 3 .* more than/],
  ["size;result / 1.000;pos", /row 2: "1.000" under "size"/],
  ["size,result / 0,pos / 2.5,neg / ,neg", /3 faults/],
  ["size,result / 5,pos? / 5,neg", /row 2: "pos\?" is not a result/],
  ["size,result / 5,- / 5,pos", /row 2: .*a dash/],
  ["size,result / 5,pos / 5, / 5,", /only positives and empty cells/],
  ["site,size,result / A,1,000,neg", /row 2: it has 4 cells/],
  [
    "pool,sample,size,result / P1,S1,2,pos / P1,S2,2,pos",
    /row 3: the pool "P1" is already in row 2.*<idColumn=none>/,
  ],
  ["pool,virus,size,result / P1,WNV,2,pos / P1,SLEV,2,neg", /several targets.*<by=virus>/],
])("%j is refused", async (text, message) => expect(await read(text)).toMatch(message));

test("of a run, only the first valid test of each sample counts", async () => {
  const six = await started();
  const ofRun = (...steps) => brief(poolsOfRun(after(six, ...steps)));
  expect(ofRun("T1=pos T2=neg", "A=pos B=neg C=neg")).toBe("all: 1/2×3");
  expect(ofRun("T1=invalid T2=neg", "T3=pos")).toBe("all: 1/2×3");
  expect(ofRun("T1=pos T2=neg A=withdrawn")).toBe("all: 1/1×2 0/1×3");
  const late = recordResults(after(six, "T1=pos"), [{ sample: "A", result: "withdrawn" }], {
    now: new Date("2026-03-04"),
  });
  expect(brief(poolsOfRun(late.run))).toBe("all: 1/1×3");
  expect(poolsOfRun(late.run).notes.join()).toContain("1 first pool");
});

test("a run is grouped by a column only if no pool mixes its groups", async () => {
  const rows = "id,risk,site,rack\nA,0.1,N,1\nB,0.1,N,2\nC,0.1,S,1\nD,0.1,S,2";
  const run = after(await started(rows, { procedure: "dorfman", maxPool: 2 }), "T1=pos T2=neg");
  expect(brief(poolsOfRun(run, { by: ["site"] }))).toBe("N: 1/1×2; S: 0/1×2");
  expect(() => poolsOfRun(run, { by: ["rack"] })).toThrow('T1 holds samples of both "1" and "2"');
});

test("a negative pool whose internal control failed is left out, and a positive one stands", async () => {
  const { groups, notes } = await readPools(
    "Size,Result,RP Ct\n10,neg,Undetermined\n10,pos,Undetermined\n10,neg,25",
  );
  expect(groups[0].counts).toEqual([{ size: 10, tested: 2, positive: 1 }]);
  expect(notes.join(" ")).toMatch(/internal control failed are left out: row 2\./);
});
