// Most of an exported file's time goes to loading Coq's library and to the checker, which all such files share.
import { libraryOf } from "../packages/export/src/coq/file.js";

/** What all the files need of the library, and the rest of each file as a module. */
export function together(files: ReadonlyMap<string, string>): {
  library: string;
  modules: Map<string, string>;
} {
  const modules = new Map<string, string>();
  for (const [name, text] of files) {
    const statement = text.slice(text.indexOf("\nModule Statement."), text.indexOf("\n(** * The checker *)"));
    const proofs = text.slice(text.indexOf("\nExport Statement."));
    modules.set(name, `Module ${name}.${statement}${proofs}End ${name}.`);
  }
  const { header, notions, lemmas } = libraryOf([...modules.values()]);
  return { library: [header, ...notions, ...lemmas].join("\n"), modules };
}
