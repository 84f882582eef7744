// Reads report.json, of which nothing is trusted, not even its shape.
import { PaperError } from "../errors.js";
import { CHECKERS, type Report } from "../report.js";
import { isId } from "../select.js";
import { STATUSES } from "../status.js";

type Shape = (value: unknown) => boolean;

const text: Shape = (value) => typeof value === "string";
const flag: Shape = (value) => typeof value === "boolean";
const size: Shape = (value) => Number.isInteger(value) && Number(value) >= 1;
const oneOf =
  (values: readonly unknown[]): Shape =>
  (value) =>
    values.includes(value);
const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined || shape(value);
const listOf =
  (shape: Shape): Shape =>
  (value) =>
    Array.isArray(value) && value.every(shape);
const record =
  (fields: Readonly<Record<string, Shape>>): Shape =>
  (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(fields).every(([key, shape]) => shape(Reflect.get(value, key)));
const both =
  (first: Shape, second: Shape): Shape =>
  (value) =>
    first(value) && second(value);

const certificatePath: Shape = (value) =>
  text(value) && /^certificates\/[\w-][\w.-]{0,200}$/.test(`${value}`);
const example: Shape = optional(record({ worked: listOf(text) }));
const hasItsBound: Shape = (value) => Object(value).status !== "bounded" || size(Object(value).maxN);
const finding: Shape = both(
  record({ status: oneOf(STATUSES), maxN: optional(size), checkedBy: listOf(oneOf(CHECKERS)) }),
  hasItsBound,
);
const check: Shape = both(finding, record({ what: text, fault: optional(oneOf([true])) }));
const outcome: Shape = both(
  finding,
  record({
    ok: flag,
    counterexample: example,
    checks: listOf(check),
    coq: optional(record({ theorem: text, statement: text, axioms: listOf(text) })),
  }),
);
const claim: Shape = both(
  outcome,
  record({
    id: isId,
    title: text,
    where: text,
    statement: text,
    expected: oneOf(STATUSES),
    assumes: listOf(text),
    dependsOn: listOf(isId),
    witness: example,
    certificates: listOf(record({ name: isId, statement: certificatePath, proof: certificatePath })),
  }),
);
const control: Shape = both(outcome, record({ claim: isId, change: text }));
const frame: Shape = record({
  schema: oneOf([1]),
  ok: flag,
  notRun: listOf(isId),
  versions: record({ paper: text }),
  options: record({ maxN: (value) => value === null || size(value), coq: optional(oneOf([true])) }),
  source: optional(oneOf(["paper.txt"])),
  coqSources: optional(listOf((value) => text(value) && /^coq(\/\w[\w.-]{0,200}){1,9}$/.test(`${value}`))),
  claims: Array.isArray,
  controls: Array.isArray,
});

function requireEach(items: readonly unknown[], shape: Shape, noun: string): void {
  const wrong = items.findIndex((item) => !shape(item));
  if (wrong >= 0) throw new PaperError(`${noun} ${wrong + 1} is not as gpta verify writes it`);
}

/** The parsed `report.json` of any release up to this one, or a {@link PaperError}. */
export function readReport(parsed: unknown): Report {
  const { schema } = Object(parsed);
  if (typeof schema === "number" && schema > 1) throw new PaperError("a later release wrote it; update gpta");
  if (!frame(parsed)) throw new PaperError("it is not a report of gpta verify");
  const report = parsed as Report;
  requireEach(report.claims, claim, "claim");
  requireEach(report.controls, control, "control");
  return report;
}
