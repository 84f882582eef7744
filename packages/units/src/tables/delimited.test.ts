import fc from "fast-check";
import { expect, test } from "vitest";
import { BLANKS, delimitedTable, NONE, splitPlain } from "./delimited.js";
import { splitQuoted } from "./quoted-cells.js";

test("a text without quotation marks is split as Papa Parse splits it", () => {
  const pieces = fc.array(fc.constantFrom(...",;\t\n\n\r a1\ufeff"), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(pieces, fc.constantFrom(",", ";", "\t", BLANKS, NONE), (text, separator) => {
      const [plain, quoted] = [splitPlain, splitQuoted].map((split) => {
        const rows = [];
        delimitedTable(text.join(""), "f", separator, split).each((row) => rows.push(row) < 4);
        return rows;
      });
      expect(plain).toEqual(quoted);
    }),
    { numRuns: 2000 },
  );
});
