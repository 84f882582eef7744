import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { Clock } from "../clock.js";
import { cancel } from "./linear-program.js";

const FOREVER = new Clock(Number.POSITIVE_INFINITY);
const column = (entries, cost = 1) => ({
  entries: new Map(Object.entries(entries)),
  cost,
  free: false,
  counted: true,
});

it("cancels a monomial whose entries are all too small for HiGHS", async () => {
  const columns = [column({ x: 1, y: 1e-15 }), column({ x: -1 }), column({ x: -1, y: -1e-15 }, 5)];
  expect([...(await cancel(columns, FOREVER)).weights].map(Math.abs)).toEqual([0.5, 0, 0.5]);
  expect(await cancel(columns.slice(0, 2), FOREVER)).toBeUndefined();
});

it("throws on a model that HiGHS refuses, which is no failed attempt", async () => {
  await expect(cancel([column({ x: 1 }, Number.NaN), column({ x: -1 })], FOREVER)).rejects.toThrow();
});

it("gives up a program on which HiGHS would go round for ever", async () => {
  const stored = gunzipSync(readFileSync(new URL("../testing/endless-program.json.gz", import.meta.url)));
  const columns = JSON.parse(`${stored}`).map(([entries, cost, free, counted]) => ({
    ...column(entries, cost),
    free: free === 1,
    counted: counted === 1,
  }));
  expect(await cancel(columns, FOREVER)).toBeUndefined();
});
