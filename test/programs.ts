// The programs from outside npm that some tests need. Without one, its tests are left out and `npm test` says so.
import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

export const PROGRAMS = {
  coq: { names: ["coqc", "rocq"], setting: "GPTA_COQC", debian: "coq", tests: "the Coq proofs and exports" },
  chromium: {
    names: ["chromium", "chromium-browser", "google-chrome", "chrome"],
    setting: "GPTA_CHROMIUM",
    debian: "chromium",
    tests: "the page in Chromium",
  },
  firefox: {
    names: ["firefox-esr", "firefox"],
    setting: "GPTA_FIREFOX",
    debian: "firefox-esr",
    tests: "the page in Firefox",
  },
  libreoffice: {
    names: ["soffice"],
    setting: "GPTA_SOFFICE",
    debian: "libreoffice-calc",
    tests: "worksheets in LibreOffice",
  },
  latex: {
    names: ["pdflatex"],
    setting: "GPTA_PDFLATEX",
    debian: "texlive-latex-base",
    tests: "proofs exported to LaTeX",
  },
} as const;

export type Program = keyof typeof PROGRAMS;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path that the program's setting names, or else the first on PATH. */
export function findProgram(program: Program, settings: NodeJS.ProcessEnv = process.env): string | undefined {
  const { names, setting } = PROGRAMS[program];
  const named = settings[setting];
  if (named && !isFile(named)) throw new Error(`${setting} is ${named}, but there is no such file.`);
  const folders = (settings.PATH ?? "").split(delimiter).filter(Boolean);
  const files = names.flatMap((name) => [name, `${name}.exe`]);
  return named || files.flatMap((file) => folders.map((folder) => join(folder, file))).find(isFile);
}

export function hasProgram(program: Program): boolean {
  return findProgram(program) !== undefined;
}
