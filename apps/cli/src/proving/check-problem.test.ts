import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { gpta, ROOT, scratchFolder } from "../testing/gpta.js";
import { checkProblem } from "./check-problem.js";

vi.mock("@gpta/smt", () => expect.unreachable("check must not load z3"));
vi.mock("@gpta/prover", () => expect.unreachable("check must not load the prover"));

const STATEMENT = join(ROOT, "examples/compound-interest.txt");
const stored = readFileSync(join(ROOT, "examples/compound-interest.json"), "utf8");
const folder = scratchFolder();

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

async function check(content, { file = STATEMENT, json = true } = {}) {
  const path = join(folder, "certificate.json");
  writeFileSync(path, content);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await checkProblem(file, path, { json });
  const text = write.mock.calls.map(([chunk]) => chunk).join("");
  return { exit: process.exitCode, ...(json ? JSON.parse(text) : { text }) };
}

const edited = (edit) => JSON.stringify({ ...JSON.parse(stored), ...edit(JSON.parse(stored)) });

test.each([
  ["as written", stored],
  [
    "with a byte-order mark and CRLF",
    `\uFEFF${JSON.stringify(JSON.parse(stored), null, 2).replaceAll("\n", "\r\n")}`,
  ],
  ["in UTF-16", Buffer.from(`\uFEFF${stored}`, "utf16le")],
])("accepts a certificate %s", async (_, content) => {
  expect(await check(content)).toMatchObject({ exit: 0, schema: 1, ok: true });
});

test("prints what has been proved", async () => {
  expect((await check(stored, { json: false })).text).toMatch(
    /show b >= 1 \+ n r\n\n.*has no point.*\naccepted/,
  );
});

test.each([
  ["a missing proof", edited(({ proofs }) => ({ proofs: proofs.slice(0, -1) })), "hole"],
  ["a null proof", edited(({ proofs }) => ({ proofs: proofs.with(1, null) })), "hole"],
  ["no invariant", edited(() => ({ invariants: [] })), "invariant"],
  ["another version", edited(() => ({ version: 99 })), "malformed"],
  ["other JSON", "null", "malformed"],
])("rejects %s", async (_, content, kind) => {
  expect(await check(content)).toMatchObject({ exit: 1, ok: false, rejection: { kind } });
});

test("rejects the certificate for a stronger statement", async () => {
  const file = join(folder, "stronger.txt");
  writeFileSync(file, readFileSync(STATEMENT, "utf8").replace("show b >=", "show b >"));
  expect(await check(stored, { file })).toMatchObject({ exit: 1, ok: false });
});

test.each([
  ["brackets nested too deep", "[".repeat(100_000), /past a limit/],
  ["a file that is cut short", stored.slice(0, 50), /not JSON/],
  [
    "a number past the limit",
    stored.replace(/"weight": ?"[^"]+"/, `"weight":"${"9".repeat(5000)}"`),
    /past a limit/,
  ],
])("%s is bad input", async (_, content, message) => {
  await expect(check(content)).rejects.toMatchObject({
    name: "UsageError",
    message: expect.stringMatching(message),
  });
});

test.each([
  ["plain.txt", "plain.json"],
  ["script.smt2", "script.json"],
])("accepts the stored problem %s with its certificate of version 1", (...files) => {
  expect(
    gpta(["check", ...files.map((file) => join(ROOT, "apps/cli/fixtures/problems-1", file))]).status,
  ).toBe(0);
});
