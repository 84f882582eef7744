import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { sentencesOf } from "../sentences.js";

/** One file of Coq. */
export interface CoqSource {
  /** From the project's folder, with forward slashes, such as `Nested/Pairs.v`. */
  readonly path: string;
  readonly text: string;
}

/** Sources that are compiled together, as one library. */
export interface CoqProject {
  /** The logical name of the project's folder. */
  readonly library: string;
  readonly sources: readonly CoqSource[];
  /** Whether its theorems may use the excluded middle, as any about `ln` or `PI` does. */
  readonly isClassical?: boolean;
}

/** All `.v` files under a folder. */
export function readProject(folder: string, library: string): CoqProject {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".v"),
  );
  const sources = paths.sort().map((path) => ({
    path: path.replaceAll(sep, "/"),
    text: readFileSync(join(folder, path), "utf8"),
  }));
  return { library, sources };
}

export function sourceAt(project: CoqProject, path: string): CoqSource {
  const source = project.sources.find((candidate) => candidate.path === path);
  if (!source) throw new Error(`The Coq project has no file ${path}.`);
  return source;
}

/** The full name of a source's module, such as `GPTA.Nested.Pairs`. */
export function moduleName({ library }: CoqProject, path: string): string {
  if (!/^[A-Za-z]\w*(\/[A-Za-z]\w*)*\.v$/.test(path)) throw new Error(`Coq cannot name the file ${path}.`);
  return `${library}.${path.slice(0, -2).replaceAll("/", ".")}`;
}

const REQUIRE: RegExp = /^(?:From (\S+) )?Require (?:Import |Export )?(.*)$/;

/** The sources of the project that a text requires directly. */
export function requiredBy(project: CoqProject, text: string): CoqSource[] {
  return sentencesOf(text).flatMap(({ code }) => {
    const [, from, names] = REQUIRE.exec(code) ?? [];
    return (names?.split(" ") ?? []).flatMap((name) =>
      project.sources.filter(({ path }) => {
        const full = moduleName(project, path);
        return from === undefined ? full === name : full.startsWith(`${from}.`) && full.endsWith(`.${name}`);
      }),
    );
  });
}

/** These sources and all that they need, each after what it requires. */
export function withRequirements(project: CoqProject, wanted: readonly CoqSource[]): CoqSource[] {
  const ordered = new Set<CoqSource>();
  const visit = (source: CoqSource, trail: readonly CoqSource[]): void => {
    if (ordered.has(source)) return;
    if (trail.includes(source)) throw new Error(`The Coq file ${source.path} requires itself.`);
    for (const required of requiredBy(project, source.text)) visit(required, [...trail, source]);
    ordered.add(source);
  };
  for (const source of wanted) visit(source, []);
  return [...ordered];
}

/** The sources with a `_CoqProject`, which lists them in an order in which they compile. */
export function projectFiles(project: CoqProject): CoqSource[] {
  const ordered = withRequirements(project, project.sources);
  const lines = [`-Q . ${project.library}`, ...ordered.map(({ path }) => path)];
  return [{ path: "_CoqProject", text: `${lines.join("\n")}\n` }, ...ordered];
}
