import { expect, it } from "vitest";
import { checkLongLines } from "./wide-rows.js";

const check = (text) => () => checkLongLines(text, ",", "day.csv");

it("refuses a line of millions of cells wherever it stands, but not a list of risks or one long cell", () => {
  const rows = "S1,0.1\n".repeat(200_000);
  expect(check(`${rows}${"a,".repeat(2_000_000)}\n${rows}`)).toThrow("day.csv, row 200001: it has more than");
  expect(check("0,".repeat(10_000_002))).toThrow("row 1");
  expect(check("0.1,".repeat(2_000_000))).not.toThrow();
  expect(check(`${rows}${"a".repeat(3_000_000)},0.1\n${rows}`)).not.toThrow();
});
