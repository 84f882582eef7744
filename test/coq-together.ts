// Most of an exported file's time goes to loading Coq's library and to the checker, which all such files share.
import { type CoqExport, type CoqResult, checkTheorems } from "@gpta/coq";
import { libraryOf } from "../packages/export/src/coq/file.js";

/** What Coq makes of one source that has the files' library once, and the rest of each file as a module. */
export async function checkTogether(files: ReadonlyMap<string, CoqExport>): Promise<CoqResult> {
  const theorems: string[] = [];
  const modules = Array.from(files, ([title, { source, goals }], i) => {
    const [name, { text }] = [`File${i}_${title.replace(/\W/g, "_")}`, source];
    const statement = text.slice(text.indexOf("\nModule Statement."), text.indexOf("\n(** * The checker *)"));
    theorems.push(...goals.map(({ theorem }) => `let _ := ${name}.${theorem} in`));
    return `Module ${name}.${statement}${text.slice(text.indexOf("\nExport Statement."))}End ${name}.`;
  });
  const { header, notions, lemmas } = libraryOf(modules);
  const text = [
    header,
    ...notions,
    ...lemmas,
    ...modules,
    "Definition all : True :=",
    ...theorems,
    "I.",
  ].join("\n");
  const project = { library: "Together", sources: [{ path: "All.v", text }], isClassical: true };
  const goal = { theorem: "all", statement: "True", provedIn: "All.v", statedIn: "All.v" };
  return (await checkTheorems(project, [goal], { timeoutMs: 150_000 + 10_000 * files.size }))[0]!;
}
