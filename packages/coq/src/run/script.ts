import { type CoqProject, requiredBy } from "./project.js";
import { type CoqOptions, inSession } from "./session.js";

/** Compiles a script after the sources that it requires, and gives what it printed. Throws if Coq does not accept it. */
export function runScript(project: CoqProject, script: string, options: CoqOptions = {}): Promise<string> {
  return inSession(project, requiredBy(project, script), options, async ({ compile }) => {
    const result = await compile({ path: "GptaScript.v", text: script });
    if (result.kind !== "compiled") throw new Error(result.message);
    return result.printed;
  });
}
