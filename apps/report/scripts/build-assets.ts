// Writes dist/assets.js: the page's script, its workers' script, its styles and fonts, and their licences.
// They are strings in a module, so that the command can be bundled and reads no file by path.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

const root: string = fileURLToPath(new URL("..", import.meta.url));

/** The KaTeX faces that ordinary mathematics uses. The others would add 150 kB. */
const KATEX_FACES: RegExp =
  /fonts\/KaTeX_(Main-(Regular|Bold|Italic)|Math-Italic|AMS-Regular|Caligraphic-Regular|Size\d-Regular)\.woff2/;

const katexFonts: Plugin = {
  name: "katex-fonts",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, async ({ path }) => ({
      loader: "css",
      contents: (await readFile(path, "utf8")).replace(/@font-face\s*{[^}]*}/g, (face) => {
        const file = KATEX_FACES.exec(face)?.[0];
        return file ? face.replace(/src:[^;}]*/, `src: url(${file})`) : "";
      }),
    }));
  },
};

/** The folder of each third-party package that went into a bundle, by name. */
const bundled: Map<string, string> = new Map();

async function bundle(entry: string): Promise<string> {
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
  });
  const { inputs: code } = Object.values(metafile.outputs)[0]!;
  for (const input of Object.keys(metafile.inputs)) {
    const found = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input);
    // A font is counted as bytes of the style sheet that holds it.
    if (found && (code[input]?.bytesInOutput || input.endsWith(".woff2")))
      bundled.set(found[1]!, join(root, found[0]));
  }
  return outputFiles[0]!.text;
}

async function notice(name: string, folder: string): Promise<{ name: string; text: string }> {
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is in the page, but ${folder} has no licence file.`);
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
  // A browser reads a carriage return in a page as a line feed.
  return { name, text: texts.join("\n").replaceAll("\r", "").trim() };
}

const script: string = await bundle("src/browser/main.ts");
const worker: string = await bundle("src/worker/main.ts");
const styles: string = await bundle("src/styles/main.css");
// With both of these in it, an inline script runs on past its end tag.
if (script.includes("<!--") && /<script/i.test(script)) throw new Error("The script cannot be inlined.");
const notices: { name: string; text: string }[] = await Promise.all(
  [...bundled].sort().map(([name, folder]) => notice(name, folder)),
);

await mkdir(join(root, "dist"), { recursive: true });
await writeFile(
  join(root, "dist", "assets.js"),
  Object.entries({ script, worker, styles, notices })
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`)
    .join(""),
);
