import fc from "fast-check";
import { expect, it } from "vitest";
import { cached, remembered, textOfBytes, visible, withCommas } from "./index.js";

it("reads the dashes and signs of Windows-1252 on every Node", () => {
  expect(textOfBytes(Uint8Array.of(0x78, 0xb2, 0x96, 0x80))).toBe("x²–€");
  expect(textOfBytes(Buffer.from("x²\u0096"))).toBe("x²\u0096");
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
