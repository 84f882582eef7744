// Reads report.json, of which nothing is trusted, not even its shape.
import * as v from "valibot";
import { PaperError } from "../errors.js";
import { CHECKERS, type Report } from "../report.js";
import { isId } from "../select.js";
import { STATUSES } from "../status.js";

const id = v.custom<string>(isId);
const texts = v.array(v.string());
const size = v.pipe(v.number(), v.integer(), v.minValue(1));
const mark = v.optional(v.literal(true));
const example = v.optional(v.object({ worked: texts }));
// These paths cannot lead out of the report's folder.
const certificatePath = v.pipe(v.string(), v.regex(/^certificates\/[\w-][\w.-]{0,200}$/));
const coqPath = v.pipe(v.string(), v.regex(/^coq(\/\w[\w.-]{0,200}){1,9}$/));

/** An object with a status and these further fields. */
function finding(fields: v.ObjectEntries): v.GenericSchema {
  const common = { ...fields, checkedBy: v.array(v.picklist(CHECKERS)) };
  const unbounded = STATUSES.filter((status) => status !== "bounded");
  return v.variant("status", [
    v.object({ ...common, status: v.literal("bounded"), maxN: size }),
    v.object({ ...common, status: v.picklist(unbounded), maxN: v.optional(size) }),
  ]);
}

const outcome: v.ObjectEntries = {
  ok: v.boolean(),
  counterexample: example,
  checks: v.array(finding({ what: v.string(), fault: mark })),
  coq: v.optional(v.object({ theorem: v.string(), statement: v.string(), axioms: texts })),
};

const claim: v.GenericSchema = finding({
  ...outcome,
  id,
  title: v.string(),
  where: v.string(),
  statement: v.string(),
  expected: v.picklist(STATUSES),
  assumes: texts,
  dependsOn: v.array(id),
  witness: example,
  certificates: v.array(
    v.object({ name: id, uses: v.optional(v.array(id)), statement: certificatePath, proof: certificatePath }),
  ),
});

const report: v.GenericSchema = v.object({
  schema: v.literal(1),
  ok: v.boolean(),
  notRun: v.array(id),
  versions: v.object({ paper: v.string() }),
  options: v.object({ maxN: v.nullable(size), coq: mark }),
  source: v.optional(v.literal("paper.txt")),
  language: v.optional(v.literal(3)),
  coqSources: v.optional(v.array(coqPath)),
  claims: v.array(claim),
  controls: v.array(finding({ ...outcome, claim: id, change: v.string() })),
});

const laterReport = v.object({ schema: v.pipe(v.number(), v.gtValue(1)) });

/** The parsed `report.json` of any release up to this one, or a {@link PaperError}. */
export function readReport(parsed: unknown): Report {
  if (v.is(laterReport, parsed)) throw new PaperError("a later release wrote it; update gpta");
  const { issues } = v.safeParse(report, parsed, { abortEarly: true });
  // The schema leaves out the fields that no recheck reads, so the report is given as it came.
  if (!issues) return parsed as Report;
  const [list, index, ...field] = (issues[0].path ?? []).map(({ key }) => key);
  if ((list !== "claims" && list !== "controls") || typeof index !== "number")
    throw new PaperError("it is not a report of gpta verify");
  const place = field.length > 0 ? `, at ${field.join(".")}` : "";
  throw new PaperError(`${list.slice(0, -1)} ${index + 1} is not as gpta verify writes it${place}`);
}
