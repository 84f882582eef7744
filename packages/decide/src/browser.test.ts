// What a browser gets: a bundle in a bare JavaScript realm, with neither z3 nor anything of Node's.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

const ENTRY = `
  import { decideProblem } from "@gpta/decide";
  import { loadHighsFrom } from "@gpta/prover";
  import { checkCertificate, parseProblem } from "@gpta/syntax";

  globalThis.decide = async (text, wasm) => {
    loadHighsFrom(() => wasm);
    const problem = parseProblem(text);
    const { results, certificate } = await decideProblem(problem, { timeoutSeconds: 120 });
    const theorems = checkCertificate(problem, JSON.parse(certificate.text)).length;
    return JSON.stringify({ ...results[0], theorems });
  };`;

test("the paper's Lemma 1 is proved without z3 and without Node", async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: ENTRY, resolveDir: import.meta.dirname },
    tsconfig: `${import.meta.dirname}/../../../tsconfig.json`,
    bundle: true,
    write: false,
    metafile: true,
    // HiGHS asks for these only where it finds itself in Node.
    external: ["node:*"],
    define: { "import.meta.url": '"file:///page.html"' },
  });
  expect(Object.keys(metafile.inputs).filter((path) => /z3-solver|packages\/smt/.test(path))).toEqual([]);
  const worker = {
    setTimeout,
    clearTimeout,
    performance,
    AbortController,
    TextDecoder,
    TextEncoder,
    URL,
    crypto,
  };
  // Globals are slow to reach in such a realm, unless they are named again.
  const decide = runInNewContext(
    `const { Math, BigInt, Number, Map, Set, Array, Object } = globalThis; ${outputFiles[0].text}; decide`,
    {
      ...worker,
      WorkerGlobalScope: class {},
    },
  );
  const lemma = readFileSync(new URL("../../../examples/lemma-1.txt", import.meta.url), "utf8");
  const wasm = readFileSync(createRequire(import.meta.url).resolve("highs/runtime"));
  expect(JSON.parse(await decide(lemma, wasm))).toMatchObject({
    status: "proved",
    checkedBy: ["kernel"],
    satisfiable: true,
    theorems: 1,
  });
});
