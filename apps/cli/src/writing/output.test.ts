import fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { fileError } from "../file-error.js";
import { gpta, ROOT, scratchFolder } from "../testing/gpta.js";
import { signedBy } from "./checksum.js";
import { checkOutput, isSameFile } from "./output.js";

vi.mock("node:fs/promises", { spy: true });
afterEach(() => vi.unstubAllGlobals());

const scratch = scratchFolder();

/** A folder with these files, and the command run in it. */
function folderWith(files = {}) {
  const cwd = fs.mkdtempSync(join(scratch, "case-"));
  const read = (name) => fs.readFileSync(join(cwd, name), "utf8");
  const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const run = (line) => gpta(line.split(" "), { cwd });
  const contents = () =>
    fs
      .readdirSync(cwd, { recursive: true })
      .filter((name) => fs.statSync(join(cwd, name)).isFile())
      .map((name) => [name, read(name)]);
  return {
    cwd,
    read,
    write,
    edit: (name, from, to) => write(name, read(name).replace(from, to)),
    passes: (line) => expect(run(line), line).toMatchObject({ status: 0 }),
    /** The command prints no answer, and changes no file. */
    refuses(line, reason) {
      const before = contents();
      expect(run(line), line).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(reason) });
      expect(contents()).toEqual(before);
    },
  };
}

it("prove replaces a certificate, and no problem", () => {
  const { passes, refuses, read } = folderWith({
    "a.txt": "show x^2 >= 0",
    "b.txt": "show 2 > 1",
    "c.json": "{}",
  });
  refuses("prove --certificate a.txt b.txt", /a.txt: it is not a certificate.*--force/);
  refuses("prove a.txt --certificate a.txt", /it is the input/);
  refuses("prove a.txt c.txt --certificate .", /c.json: it is not a certificate/);
  refuses("prove a.txt --certificate no/proof.json", /no such file or folder/);
  passes("prove a.txt --certificate c.json --force");
  const first = read("c.json");
  passes("prove b.txt --certificate c.json");
  expect(read("c.json")).not.toBe(first);
});

it.each(["coq", "latex", "text"])("export replaces its own %s until that is edited", (to) => {
  const example = (ending) => fs.readFileSync(join(ROOT, `examples/compound-interest.${ending}`));
  const { passes, refuses, edit } = folderWith({
    p: example("txt"),
    c: example("json"),
    thesis: "Chapter 1",
  });
  const line = `export p c --to ${to} --out thesis`;
  refuses(line, /thesis: it does not have the checksum/);
  passes(`${line} --force`);
  edit("thesis", /\n/g, "\r\n");
  passes(line);
  edit("thesis", /$/, "Thanks to my readers.");
  refuses(line, /it has been edited/);
});

describe("sheets", () => {
  const FILES = { "s.csv": "id,risk,well\n007,0.1,A1\nB,0.1,\n", "mine.csv": "a,b\n1,2\n" };
  const START = "s.csv --procedure dorfman --max-pool 2";

  it("plan replaces its worksheet until that is written in", () => {
    const { passes, refuses, edit, read, write } = folderWith(FILES);
    refuses("plan s.csv --out mine.csv", /not a sheet that this command wrote/);
    passes("plan s.csv --out w.csv");
    const blank = read("w.csv");
    for (const [from, to] of [
      ["test now", "positive"],
      [/,\r\n$/, ",spilled\r\n"],
      ["A1", "A1,cloudy"],
    ]) {
      edit("w.csv", from, to);
      refuses("plan s.csv --out w.csv", /w.csv: it (has the result|holds cells)/);
      write("w.csv", blank);
    }
    passes("plan --p 0.1,0.2 --outcomes neg --out w.csv --force");
    refuses("plan --p 0.1,0.2 --out w.csv", /the result "good" for "1"/);
    passes("plan --p 0.1,0.2 --out w.csv --force");
  });

  it("run replaces no foreign file, and nothing of another run but a blank worksheet", () => {
    const { passes, refuses, edit } = folderWith(FILES);
    refuses(`run start a.json ${START} --out mine.csv`, /not a sheet/);
    refuses(`run start mine.csv ${START}`, /is not a run/);
    passes(`run start a.json ${START} --out w.csv`);
    refuses(`run start a.json ${START}`, /another run/);
    refuses("run show a.json --out s.csv", /not a sheet/);
    refuses("plan s.csv --out w.csv", /not a sheet/);
    passes(`run start b.json ${START} --out w.csv`);
    edit("w.csv", /,,(?=[^,]*,\d\r\n)/g, ",negative,");
    refuses("run show a.json --out w.csv", /a filled worksheet of another run/);
    refuses("run record b.json T1=pos --out w.csv", /has not recorded/);
    passes("run record b.json T1=neg --out w.csv");
    refuses("run record a.json T1=neg --out w.csv", /the record of another run/);
    passes("run show b.json --out w.csv");
    edit("w.csv", /$/, "Checked on Monday\r\n");
    refuses("run show b.json --out w.csv", /holds cells/);
    passes(`run start a.json ${START} --out w.csv --force`);
  });

  it("run replaces its own workbook, round after round", () => {
    const { passes, refuses } = folderWith(FILES);
    passes(`run start a.json ${START} --out w.xlsx`);
    passes("run record a.json T1=neg --out w.xlsx");
    refuses(`run start b.json ${START} --out w.xlsx`, /the record of another run/);
  });
});

describe("the folder of verify", () => {
  const PAPER = { "paper.txt": "claim a\n  show x^2 >= 0\n", "other.txt": "claim b\n  show 2 > 1\n" };

  it("keeps each file that has been edited", () => {
    const { passes, refuses, edit, read, write } = folderWith(PAPER);
    passes("verify --file paper.txt --out out");
    for (const name of ["paper.txt", "index.html", "certificates/a.txt"]) {
      const before = read(`out/${name}`);
      edit(`out/${name}`, /$/, "# A remark\n");
      refuses("verify --file paper.txt --out out", new RegExp(`${name}: it has been edited`));
      write(`out/${name}`, before);
    }
    edit("out/paper.txt", /$/, "# A remark\n");
    passes("verify --file out/paper.txt --out out");
    refuses("verify --file paper.txt --out out", /only copy/);
    passes("verify --file paper.txt --out out --force");
    expect(read("out/paper.txt")).toBe(PAPER["paper.txt"]);
  });

  it("never takes the user's paper for its own copy", () => {
    const { passes, refuses } = folderWith(PAPER);
    passes("verify --file paper.txt --out .");
    refuses("verify --file other.txt --out .", /only copy/);
    refuses("verify eq-9 --out .", /only copy/);
  });

  it("is replaced though its report has no checksums, unless another paper is in it", () => {
    const { cwd, passes, refuses, read, write } = folderWith(PAPER);
    fs.cpSync(join(ROOT, "apps/cli/fixtures/own-paper-1"), join(cwd, "out"), { recursive: true });
    refuses("verify --file paper.txt --out out", /only copy/);
    write("paper.txt", read("out/paper.txt"));
    passes("verify --file paper.txt --out out");
  });
});

it("tells one signed kind from another", async () => {
  const signed = Buffer.from(signedBy("playground").sign((sentence) => `<!-- ${sentence} -->`));
  expect(await signedBy("playground").reasonToKeep(signed)).toBeUndefined();
  expect(await signedBy("export").reasonToKeep(signed)).toMatch(/does not have/);
});

it("knows an input under another name, and lets an empty file go", async () => {
  const { cwd } = folderWith({ input: "text", empty: "" });
  fs.linkSync(join(cwd, "input"), join(cwd, "link"));
  const output = (name) => ({
    path: join(cwd, name),
    kind: signedBy("export"),
    inputs: [join(cwd, "input")],
  });
  await expect(checkOutput(output("link"))).rejects.toThrow("it is the input");
  await expect(checkOutput(output("empty"))).resolves.toBeUndefined();
});

describe("as on Windows", () => {
  it("tells apart files whose numbers a float does not", async () => {
    const { stat } = await import("node:fs/promises");
    const numbered = (ino) => async (_, options) => ({ dev: 1n, ino: options?.bigint ? ino : Number(ino) });
    vi.mocked(stat)
      .mockImplementationOnce(numbered(2n ** 60n))
      .mockImplementationOnce(numbered(2n ** 60n + 1n));
    expect(await isSameFile("a", "b")).toBe(false);
  });

  it.each([
    ["EBUSY", "open"],
    ["EPERM", "rename"],
  ])("takes %s from %s for a file that is open elsewhere", (code, syscall) => {
    vi.stubGlobal("process", { ...process, platform: "win32" });
    const { message } = fileError("write", "sheet.xlsx", Object.assign(new Error(), { code, syscall }));
    expect(message).toMatch(/has it open\. Close it/);
  });
});
