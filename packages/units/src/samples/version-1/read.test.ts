import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readUnits, readUnitsOfVersion1 } from "../../index.js";

const fixture = (name) => readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
/** Generated files, each with its reading in version 1. */
const readings = JSON.parse(fixture("first-readings.json").toString());

test("a file is read as version 1 defines it, also where it is refused or read otherwise today", async () => {
  let otherwise = 0;
  for (const { text, base64, options, ids, risks } of readings) {
    const source = text ?? Buffer.from(base64, "base64");
    expect(await readUnitsOfVersion1(source, options), text ?? base64).toMatchObject({ ids, risks });
    const today = await readUnits(source, options).catch(() => undefined);
    if (String([today?.ids, today?.risks]) !== String([ids, risks])) otherwise++;
  }
  expect(otherwise).toBeGreaterThan(50);
});

test("a workbook is read too, with the lab's own columns", async () => {
  const { ids, risks, columns } = await readUnits(fixture("samples.xlsx"), { keepColumns: true });
  expect(await readUnitsOfVersion1(fixture("samples.xlsx"), {})).toMatchObject({ ids, risks, columns });
});
