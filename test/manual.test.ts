import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { gpta, scratchFolder } from "../apps/cli/src/testing/gpta.js";
import { agrees, programsIn, sessionsIn } from "../scripts/lib/examples.js";
import { regenerated } from "../scripts/lib/generated.js";
import { PAGES, ROOT, read } from "../scripts/lib/repository.js";
import { paperReport } from "./reports.js";

const cwd = scratchFolder();
cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });

it("tells a wrong example from a right one", () => {
  expect(agrees("a\n…\nd  0.1 s\n", "a\nb\nc\nd 12.5 s\n")).toBe(true);
  expect([agrees("a\n…\nd\n", "a\nb\n"), agrees("a\n", "a\nb\n"), agrees("1.5\n", "105\n")]).toEqual([
    false,
    false,
    false,
  ]);
});

it("has the tables that a full run of verify gives; if not, run `npm run docs`", async () => {
  const report = await paperReport();
  expect(report).toMatchObject({ ok: true, notRun: [] });
  for (const page of PAGES) expect(read(page)).toBe(regenerated(page, report));
}, 600_000);

describe.each(PAGES)("%s", (page) => {
  it("links only to what exists", () => {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(join(ROOT, target)), target).toBe(true);
      if (!anchor) continue;
      const headings = read(target)
        .match(/^#+ .*/gm)
        .map((line) =>
          line
            .toLowerCase()
            .replace(/^#+ |[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
      expect(headings, target).toContain(anchor);
    }
  });

  for (const { args, prints } of sessionsIn(page)) {
    it(`gpta ${args.join(" ")}`, () => {
      const { stdout, stderr, status } = gpta(args, { cwd });
      const output = status === 2 ? stderr : stdout;
      expect(agrees(prints, output), output).toBe(true);
    });
  }

  for (const { name, source, prints } of programsIn(page)) {
    it(name, () => {
      const input = transformSync(source, { loader: "ts" }).code;
      const { stdout, stderr, status } = spawnSync(process.execPath, ["--input-type=module"], {
        cwd: ROOT,
        input,
        encoding: "utf8",
      });
      expect([status, stderr]).toEqual([0, ""]);
      expect(agrees(prints, stdout), stdout).toBe(true);
    });
  }
});
