// Most of an exported file's time goes to loading Coq's library and to the checker, which all such files share.
const MARKS = /^(?:Module Statement\.|\(\*\* \* .* \*\))$/m;

/** One source that has each declaration of the files' libraries once, and then the rest of each file as a module. */
export function together(files: ReadonlyMap<string, string>): {
  library: string;
  modules: Map<string, string>;
} {
  const [headers, declarations] = [new Set<string>(), new Set<string>()];
  const modules = new Map<string, string>();
  for (const [name, text] of files) {
    const [top = "", statement, checker = "", proofs] = text.split(MARKS);
    const [header, ...notions] = top.slice(top.indexOf("Require Import")).split("\n\n");
    headers.add(header!);
    for (const declaration of [...notions, ...checker.split("\n\n")]) declarations.add(declaration);
    modules.set(name, `Module ${name}.\nModule Statement.${statement}${proofs}End ${name}.`);
  }
  return { library: [...headers, ...declarations].join("\n"), modules };
}
