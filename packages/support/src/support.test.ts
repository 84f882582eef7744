import fc from "fast-check";
import { expect, it } from "vitest";
import { cached, decodeBytes, remembered, visible, withCommas } from "./index.js";

const TEXT = "π ≥ 3, and x² ≥ 0 for all x";
const little = (text) => Buffer.from(text, "utf16le");

it.each([
  ["utf-8", Buffer.from(TEXT)],
  ["utf-8", Buffer.from(`\ufeff${TEXT}`)],
  ["utf-16le", little(TEXT)],
  ["utf-16le", little(`\ufeff${TEXT}`)],
  ["utf-16be", little(TEXT).swap16()],
  ["utf-16be", little(`\ufeff${TEXT}`).swap16()],
])("reads %s, also where the first character is not Latin", (encoding, bytes) => {
  expect(decodeBytes(bytes)).toEqual({ text: TEXT, encoding, damaged: false });
});

it("reads Windows-1252, but never a damaged UTF-8 file as that", () => {
  expect(decodeBytes(Uint8Array.of(0x78, 0xb2, 0x96, 0x80)).text).toBe("x²–€");
  const damaged = Buffer.concat([Buffer.from("x²"), Uint8Array.of(0x96)]);
  expect(decodeBytes(damaged)).toEqual({ text: "x²\ufffd", encoding: "utf-8", damaged: true });
});

it("writes thousands as English does", () => {
  fc.assert(fc.property(fc.integer(), (count) => withCommas(count) === count.toLocaleString("en")));
  expect(withCommas("12345.67891")).toBe("12,345.67891");
});

it("shows what could steer a terminal", () => {
  expect(visible("a\u001b[2J\u202eé\u009b")).toBe("a\\u001b[2J\\u202eé\\u009b");
});

it("computes once for each key, even when the answer is undefined", () => {
  const calls = [];
  const record = remembered((...args) => void calls.push(args));
  for (const args of [[1, 2], [1, 2], [12], [], []]) record(...args);
  expect(calls).toEqual([[1, 2], [12], []]);
  const store = new Map([["a", 0]]);
  expect([cached(store, "a", () => 1), cached(store, "b", () => 2)]).toEqual([0, 2]);
});
