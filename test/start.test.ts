import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";

it.skipIf(process.platform === "win32")(
  "npm start goes on without a Coq that cannot work, and says so",
  () => {
    const scratch = mkdtempSync(join(tmpdir(), "gpta-"));
    onTestFinished(() => rmSync(scratch, { recursive: true }));
    const [coqc, out] = [join(scratch, "coqc"), join(scratch, "out")];
    writeFileSync(coqc, '#!/bin/sh\necho "Error: Unable to locate library Reals." >&2; exit 1\n', {
      mode: 0o755,
    });
    const { status, stdout } = spawnSync(
      process.execPath,
      ["--import", "tsx", "scripts/start.ts", "recurrence", "--max-n", "2", "--out", out],
      {
        cwd: fileURLToPath(new URL("..", import.meta.url)),
        env: { ...process.env, GPTA_COQC: coqc },
        encoding: "utf8",
      },
    );
    expect(stdout).toMatch(/Coq cannot be used.*Unable to locate library Reals.*goes on without it/s);
    expect(status).toBe(0);
    expect(readFileSync(join(out, "playground.html"), "utf8")).toContain("Written by gpta playground");
    expect(JSON.parse(readFileSync(join(out, "report.json"), "utf8")).claims).toMatchObject([
      { status: "bounded" },
    ]);
  },
);
