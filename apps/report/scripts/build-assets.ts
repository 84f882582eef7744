// Writes dist/assets.js and dist/playground-assets.js: each page's scripts, styles, fonts and licences, and the written
// proofs. They are strings in a module, so that the command can be bundled and reads no file by path.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Plugin } from "esbuild";
import type { Scripts } from "../src/assets.js";

const root: string = fileURLToPath(new URL("..", import.meta.url));

/** The KaTeX faces that ordinary mathematics uses. The others add 180 kB, so only a page that needs them has them. */
const USUAL_FACES: RegExp =
  /_(Main-(Regular|Bold|Italic)|Math-Italic|AMS-Regular|Caligraphic-Regular|Size\d-Regular)\./;

/** Keeps one format of each of KaTeX's usual faces. With `?rare`, the style sheet is just the other faces. */
const katexFonts: Plugin = {
  name: "katex-fonts",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, async ({ path, suffix }) => {
      const pieces = (await readFile(path, "utf8")).split(/(@font-face\s*{[^}]*})/);
      const isRare = (piece: string): boolean => piece.startsWith("@font-face") && !USUAL_FACES.test(piece);
      const kept = pieces.filter((piece) => isRare(piece) === (suffix === "?rare"));
      return { loader: "css", contents: kept.join("").replace(/(src:[^,]*),[^;}]*/g, "$1") };
    });
  },
};

interface Bundle {
  readonly text: string;
  /** The folder of each third-party package that went into it, by name. */
  readonly packages: ReadonlyMap<string, string>;
}

async function bundle(entry: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outdir: "dist",
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    target: ["chrome123", "firefox120", "safari17.5"],
    // Whole licences are gathered below.
    legalComments: "none",
    loader: { ".woff2": "dataurl" },
    plugins: [katexFonts],
    // HiGHS asks for these only where it finds itself in Node.
    external: ["node:*"],
    define: { "import.meta.url": '"file:///"' },
  });
  const { inputs: code } = Object.values(metafile.outputs)[0]!;
  const packages = new Map<string, string>();
  for (const input of Object.keys(metafile.inputs)) {
    const found = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input);
    // A font is counted as bytes of the style sheet that holds it.
    if (found && (code[input]?.bytesInOutput || input.endsWith(".woff2")))
      packages.set(found[1]!, join(root, found[0]));
  }
  return { text: outputFiles[0]!.text, packages };
}

async function notice(name: string, folder: string): Promise<{ name: string; text: string }> {
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is in the page, but ${folder} has no licence file.`);
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
  // A browser reads a carriage return in a page as a line feed.
  return { name, text: texts.join("\n").replaceAll("\r", "").trim() };
}

const packed = (content: string | Uint8Array): string => gzipSync(content).toString("base64");

async function pagesIn(folder: string): Promise<Record<string, string>> {
  const names = (await readdir(folder)).filter((name) => name.endsWith(".md")).sort();
  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await readFile(join(folder, name), "utf8")])),
  );
}

async function scripts(scriptEntry: string, workerEntry: string, styles: Bundle): Promise<Scripts> {
  const [script, worker] = [await bundle(scriptEntry), await bundle(workerEntry)];
  // With both of these in it, an inline script runs on past its end tag.
  if (script.text.includes("<!--") && /<script/i.test(script.text))
    throw new Error("The script cannot be inlined.");
  const packages = new Map([script, worker, styles].flatMap((part) => [...part.packages]));
  const notices = await Promise.all([...packages].sort().map(([name, folder]) => notice(name, folder)));
  return { script: script.text, worker: packed(worker.text), notices };
}

async function writeModule(name: string, exports: object): Promise<void> {
  const lines = Object.entries(exports).map(
    ([key, value]) => `export const ${key} = ${JSON.stringify(value)};\n`,
  );
  await mkdir(join(root, "dist"), { recursive: true });
  await writeFile(join(root, "dist", name), lines.join(""));
}

const styles: Bundle = await bundle("src/styles/main.css");
await writeModule("assets.js", {
  anyPaper: await scripts("src/browser/any-paper.ts", "src/worker/any-paper.ts", styles),
  groupTesting: await scripts("src/browser/group-testing.ts", "src/worker/group-testing.ts", styles),
  styles: styles.text,
  rareFonts: (await bundle("src/styles/rare-fonts.css")).text,
  typesetter: packed((await bundle("src/worker/typesetter.ts")).text),
  writtenProofs: await pagesIn(join(root, "../../docs/proofs")),
});

const playgroundStyles: Bundle = await bundle("src/playground/styles.css");
await writeModule("playground-assets.js", {
  scripts: await scripts("src/playground/browser/main.ts", "src/playground/worker/main.ts", playgroundStyles),
  styles: playgroundStyles.text,
  highs: packed(await readFile(fileURLToPath(import.meta.resolve("highs/runtime")))),
});
