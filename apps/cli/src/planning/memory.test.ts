import { expect, test } from "vitest";
import { checkMemory } from "./memory.js";

test.each(["0.1\n", "0.1\r", "0.05,"])(
  "a million units as %j fit in a gigabyte, and not in 100 MB",
  (row) => {
    const bytes = Buffer.from(row.repeat(1_000_000));
    expect(() => checkMemory(bytes, "f", 1e9)).not.toThrow();
    expect(() => checkMemory(bytes, "f", 1e8)).toThrow(
      /^f: it may need 500 MB .* Node has 100 MB .*--max-old-space-size=500/,
    );
  },
);

test("too many rows are refused before any is read", () => {
  expect(() => checkMemory(Buffer.alloc(11_000_000, "\n"), "f", 1e12)).toThrow(/more than 10,000,000 rows/);
});

test("the lab's own columns count where they are kept", () => {
  const wide = Buffer.from(`A,0.1${",x".repeat(20)}\n`.repeat(10_000));
  expect(() => checkMemory(wide, "f", 5e6)).not.toThrow();
  expect(() => checkMemory(wide, "f", 5e6, true)).toThrow("may need");
});
