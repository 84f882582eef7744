import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, gpta, scratchFolder } from "../testing/gpta.js";
import { writeWhole } from "./file.js";
import { replaceFolder } from "./folder.js";
import { withLock } from "./lock.js";

const scratch = scratchFolder();
const fresh = () => fs.mkdtempSync(join(scratch, "case-"));
const read = (...path) => fs.readFileSync(join(...path), "utf8");
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const inShell = (line, cwd) =>
  spawnSync("sh", ["-c", line, process.execPath, BIN], { cwd, encoding: "utf8" });

function* failing() {
  yield "half";
  throw new Error("the writer broke");
}

describe("a file", () => {
  it("keeps its link and its mode", async () => {
    const folder = fresh();
    fs.writeFileSync(join(folder, "real"), "old", { mode: 0o600 });
    fs.symlinkSync("real", join(folder, "link"));
    fs.symlinkSync("later", join(folder, "dangling"));
    await writeWhole(join(folder, "link"), "new");
    await writeWhole(join(folder, "dangling"), Uint8Array.of(65));
    expect([read(folder, "real"), read(folder, "later")]).toEqual(["new", "A"]);
    expect(fs.readlinkSync(join(folder, "link"))).toBe("real");
    expect(fs.statSync(join(folder, "real")).mode & 0o777).toBe(0o600);
  });

  it("stays as it was when the write fails, and no draft is left", async () => {
    const folder = fresh();
    fs.writeFileSync(join(folder, "sheet.csv"), "old");
    await expect(writeWhole(join(folder, "sheet.csv"), failing())).rejects.toThrow("broke");
    const risks = Array(400).fill(0.1).join();
    const { status, stderr } = inShell(
      `ulimit -f 1; "$0" "$1" plan --p ${risks} --out sheet.csv --force`,
      folder,
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("larger than the system allows")]);
    expect([filesIn(folder), read(folder, "sheet.csv")]).toEqual([["sheet.csv"], "old"]);
  });

  it("clears away the draft of a command that was killed", async () => {
    const folder = fresh();
    fs.writeFileSync(join(folder, `.gpta-${spawnSync("true").pid}-1.tmp`), "half");
    await writeWhole(join(folder, "sheet.csv"), "new");
    expect(filesIn(folder)).toEqual(["sheet.csv"]);
  });

  it("is changed by one writer at a time", async () => {
    const path = join(fresh(), "count");
    fs.writeFileSync(path, "0");
    const addOne = () => withLock(path, () => writeWhole(path, String(Number(read(path)) + 1)));
    await Promise.all([addOne(), addOne(), addOne()]);
    expect(read(path)).toBe("3");
  });
});

describe("a folder", () => {
  const write = (folder, run, content = run) =>
    replaceFolder(
      folder,
      new Map([
        ["index", `${run}/part`],
        [`${run}/part`, content],
      ]),
      async () => (fs.existsSync(join(folder, "index")) ? ["index", read(folder, "index")] : []),
    );

  it("is one run's, whole, after two at once, and keeps the user's files", async () => {
    const folder = fresh();
    fs.writeFileSync(join(folder, "notes"), "mine");
    await Promise.all([write(folder, "a"), write(folder, "b")]);
    const part = read(folder, "index");
    expect(filesIn(folder)).toEqual([part[0], part, "index", "notes"]);
  });

  it("is the old one when a file cannot be written, or cannot take its place", async () => {
    const folder = fresh();
    await write(folder, "a");
    await expect(write(folder, "b", failing())).rejects.toThrow("broke");
    fs.writeFileSync(join(folder, "c"), "in the way");
    await expect(write(folder, "c")).rejects.toThrow("cannot write it");
    expect([filesIn(folder), read(folder, "index")]).toEqual([["a", "a/part", "c", "index"], "a/part"]);
  });
});

describe("standard output", () => {
  it.skipIf(!fs.existsSync("/dev/full")).each(["plan --p 0.1,0.1", "compare --p 0.1 --json", "--help"])(
    "that is full gives `%s` one message, and no verdict's exit code",
    (command) => {
      const { status, stderr } = inShell(`"$0" "$1" ${command} > /dev/full`, scratch);
      expect([status, stderr]).toEqual([2, "standard output: cannot write it: the disk is full.\n"]);
    },
  );

  it("shows escape codes and direction marks as text", () => {
    const name = "a\u001b[31m\u202eb";
    for (const args of [["plan", name], [name], ["plan", "--max-pool", name]]) {
      expect(gpta(args).stderr).toContain("a\\u001b[31m\\u202eb");
    }
  });
});
