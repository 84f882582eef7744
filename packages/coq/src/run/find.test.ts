import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { CoqMissingError, checkTheorems, findCoq } from "../index.js";

const scratch = mkdtempSync(join(tmpdir(), "gpta-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const COMPILES = `for file; do :; done; echo done > "$file"o; echo "Closed under the global context" > GptaCheck.out`;
const answering = (version, script) =>
  `#!/bin/sh\nif [ "$1" = --version ]; then echo "${version}"; exit; fi\n${script}\n`;
const coqc = (version, script = COMPILES) => answering(`The Coq Proof Assistant, version ${version}`, script);
const ROCQ = answering(
  "The Rocq Prover, version 9.2",
  `[ "$1" = compile ] || { echo "Unknown subcommand $1" >&2; exit 1; }; ${COMPILES}`,
);
const NO_LIBRARY = coqc("9.2", 'echo "Error: Unable to locate library Reals." >&2; exit 1');

/** A folder that holds only these stand-ins. */
function folderWith(programs) {
  const folder = mkdtempSync(join(scratch, "bin-"));
  for (const [name, text] of Object.entries(programs))
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  return folder;
}

describe.skipIf(process.platform === "win32")("finding Coq", () => {
  it.each([
    ["coqc before rocq", { coqc: coqc("8.20.1"), rocq: ROCQ }, undefined, "coqc", "8.20.1"],
    ["rocq, if there is no coqc", { rocq: ROCQ }, undefined, "rocq compile", "9.2"],
    ["rocq, if coqc cannot work", { coqc: NO_LIBRARY, rocq: ROCQ }, undefined, "rocq compile", "9.2"],
    ["the named rocq", { coqc: coqc("8.16.1"), rocq: ROCQ }, "rocq", "rocq compile", "9.2"],
    ["the named rocq with its command", { rocq: ROCQ }, "rocq compile", "rocq compile", "9.2"],
    ["rocq under another name", { prover: ROCQ }, "prover", "prover compile", "9.2"],
    [
      "coqc under rocq's name",
      { "rocq-old": coqc("9.0.0", `[ "$1" = -q ] || exit 1; ${COMPILES}`) },
      "rocq-old",
      "rocq-old",
      "9.0.0",
    ],
  ])("takes %s", (_, programs, GPTA_COQC, call, version) => {
    const found = findCoq({ PATH: folderWith(programs), GPTA_COQC });
    expect([[found.program, ...found.args].join(" "), found.version]).toEqual([call, version]);
  });

  it.each([
    ["none", {}, undefined, /no coqc or rocq on PATH/],
    ["a named one that is not there", { coqc: coqc("8.16.1") }, "other", /GPTA_COQC is other/],
    [
      "a named one that is broken",
      { coqc: NO_LIBRARY, rocq: ROCQ },
      "coqc",
      /Unable to locate library Reals/,
    ],
    ["one that is too old", { coqc: coqc("8.12.2") }, undefined, /8\.12\.2, which is too old/],
    ["one that does nothing", { coqc: coqc("8.16.1", "") }, undefined, /wrote nothing/],
    ["one that crashes", { coqc: coqc("8.16.1", "kill -SEGV $$") }, undefined, /SIGSEGV/],
  ])("refuses %s, and says how to install Coq", (_, programs, GPTA_COQC, cause) => {
    const find = () => findCoq({ PATH: folderWith(programs), GPTA_COQC });
    for (const expected of [CoqMissingError, cause, "apt-get install coq"]) expect(find).toThrow(expected);
  });

  it("compiles every file with rocq's command", async () => {
    const coq = findCoq({ GPTA_COQC: join(folderWith({ rocq: ROCQ }), "rocq") });
    const project = { library: "Demo", sources: [{ path: "One.v", text: "Definition it := I." }] };
    const goal = { theorem: "it", provedIn: "One.v", statedIn: "One.v", statement: "True" };
    expect(await checkTheorems(project, [goal], { coq })).toEqual([{ kind: "accepted", axioms: [] }]);
  });
});
