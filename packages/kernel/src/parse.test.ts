import { expect, it } from "vitest";
import { limits, parseCertificate } from "./index.js";

it("reads JSON, and counts nothing inside strings", () => {
  const value = { name: `\\"${"[".repeat(5000)}\\`, list: [[], {}] };
  expect(parseCertificate(JSON.stringify(value))).toEqual(value);
  expect(() => parseCertificate('{"proofs": "')).toThrow(SyntaxError);
});

it.each([
  ["brackets", () => "[".repeat(1e6), /nesting is deeper/],
  ["objects", () => `[${"{},".repeat(limits.structures)}{}]`, /lists, objects and keys/],
  ["numbers", () => `[${"0,".repeat(limits.values + 1)}0]`, /values/],
  ["keys", () => JSON.stringify({ ...new Array(2000).fill(0) }), /different keys/],
])("refuses too many %s before it builds them", (_, text, message) => {
  expect(() => parseCertificate(text())).toThrow(expect.objectContaining({ kind: "limit" }));
  expect(() => parseCertificate(text())).toThrow(message);
});
