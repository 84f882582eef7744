import { plan, procedures } from "@gpta/core";
import { runStatus } from "@gpta/units";
import { expect, test } from "vitest";
import { runOfFirstSession } from "./first-session.js";

function session(content, procedure, results) {
  const input = {
    name: "Your list",
    content,
    column: "",
    idColumn: "",
    sheet: "",
    maxPool: "3",
    keepOrder: false,
  };
  return { version: 1, revision: 1, input, run: { procedure, results } } as const;
}

test.each(procedures.map(({ name }) => name))(
  "a stored run of %s opens after any number of results",
  async (procedure) => {
    const [ids, risks] = [[..."ABCDE"], [0.1, 0.02, 0.1, 0.05, 0.2]];
    const content = ids.map((id, unit) => `${id},${risks[unit]}`).join("\n");
    const walk = plan(procedure, risks, { maxPool: 3 }).start();
    const results = [];
    for (let pool = walk.next(); pool; pool = walk.next()) {
      results.push({ pool: pool.map((unit) => ids[unit]), positive: pool.includes(0) || pool.includes(4) });
      walk.record(results.at(-1).positive);
      const { samples, done } = runStatus(
        (await runOfFirstSession(session(content, procedure, results))).run,
      );
      const words = { good: "negative", defective: "positive" };
      for (const [unit, id] of ids.entries())
        if (walk.state(unit)) expect(samples.get(id).result).toBe(words[walk.state(unit)]);
      expect(done).toBe(walk.next() === null);
    }
  },
);

test.each([
  ["Risk,Vial\n0.4,2\n0.5,7", "1"],
  ["Risk,Vial,Rack\n0.4,4,8\n0.5,7,9", "1"],
  ["Well,Tube barcode,Risk\nA1,11,0.4\nB1,12,0.5", "A1"],
  ["id,score\nA,0.95\nB,0.96", "A"],
])("%j keeps the ids that its results were stored with", async (content, id) => {
  const { run } = await runOfFirstSession(session(content, "individual", [{ pool: [id], positive: true }]));
  expect([...runStatus(run).samples][0]).toEqual([id, { result: "positive", flags: [] }]);
});

test.each([
  ["Patient,Score\nS01,high risk\nS02,0.4\nS03,0.5", ["S02", "S03"], /questioned: .*row 2: risk "high risk"/],
  ["Well,Barcode,Risk\nA1,NO READ,0.4\nB1,12,0.5", ["NO READ", "12"], /questioned: .*"NO READ" in well A1/],
  ["id,risk\n2.61973E+11,0.4\nB,0.5", ["2.61973E+11", "B"], /questioned: .*rounded/],
  ["Risk,Vial\n0.4,2\n0.5,1", ["1", "2"], /other ids or risks/],
])(
  "%j opens as it was read, with or without a result, and says what is in doubt",
  async (content, ids, note) => {
    for (const results of [[], [{ pool: [ids[0]], positive: true }]]) {
      const { run, notes } = await runOfFirstSession(session(content, "individual", results));
      expect(run.samples.map(({ id, risk }) => [id, risk])).toEqual([
        [ids[0], "0.4"],
        [ids[1], "0.5"],
      ]);
      expect(runStatus(run).samples.get(ids[0]).result).toBe(results.length > 0 ? "positive" : "pending");
      expect(notes).toEqual([expect.stringMatching(note)]);
    }
  },
);
