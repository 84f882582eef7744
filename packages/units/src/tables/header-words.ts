// What a column's header says of it. A rank of 0 means nothing; a higher rank is a surer sign.

/** UTF-8's byte-order mark, as a spreadsheet saves it after reading it as Windows-1252. */
export const GARBLED_MARK: string = "ï»¿";

/** A header as lower-case words without accents: `SampleID` and `sample_id` both give "sample id". */
export function words(header: string): string {
  return header
    .slice(0, 200)
    .replace(GARBLED_MARK, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

const RISK: string =
  "p|pr|probs?|probabilit\\w+|probabilidade?|risks?|risiko|risque|riesgo|rischio|risco|risico|" +
  "prevalence|pravalenz|wahrscheinlichkeit|likelihood|chance";
const RISK_ALONE: RegExp = new RegExp(`^(${RISK})( i| in)?( pct| percent| percentage)?$`);
const RISK_WORD: RegExp = new RegExp(`\\b(${RISK}|(defect|defective|failure|positivity|infection) rate)\\b`);

export function riskRank(header: string): number {
  const text = words(header);
  return RISK_ALONE.test(text) ? 2 : RISK_WORD.test(text) ? 1 : 0;
}

const GOOD: string =
  "good|negative|neg|health(?! risk)|healthy|gesund|pass|passing|ok|yield|reliability|npv|survival|success|safe|clean|" +
  "uninfected|(non|not|no) ?(defect\\w*|infect\\w*|disease\\w*|positive|faulty)|(defect|disease|infection) free";
const OTHER_CHANCE: RegExp = new RegExp(`^q( i)?$|^1 (${RISK})$|\\b(${GOOD}|odds|logit|log)\\b`);

/** Whether the column may hold the chance of being good, odds, or rescaled risks: numbers that only look like risks. */
export function namesOtherChance(header: string): boolean {
  return OTHER_CHANCE.test(words(header)) || /(\bx|[×*·]) ?10|10 ?[\^⁻]|\b1e-?\d/i.test(header);
}

/** Whether a cell grades a risk in words, as "high risk" does. That is a sample's cell, not a header. */
export function gradesRisk(cell: string): boolean {
  const grade =
    "(very )?(high|low|medium|moderate|intermediate|elevated|increased|average|some|no|at|unknown)";
  return new RegExp(`^${grade}( (${RISK}))?$|^(${RISK}) ${grade}$`).test(words(cell));
}

/** Whether the column says how sure an estimate is, as "risk_lower" and "risk SE" do. */
export function namesUncertainty(header: string): boolean {
  return /\b(lower|upper|lcl|ucl|ci|se|sd|stderr)\b/.test(words(header));
}

/** Whether the header names a measurement or a remark, which is never an id, however its cells vary. */
export function namesMeasurement(header: string): boolean {
  const measurement =
    /\b(age|weight|mass|height|volume|ml|concentration|dilution|ct|od|sensitivity|specificity|count|cost|price|date|time|year|notes?|comments?|remarks?)\b/;
  return measurement.test(words(header));
}

/** Whether the header names something that is no risk, and an id only if nothing else is. */
export function namesOtherThing(header: string): boolean {
  return namesMeasurement(header) || /\b(site|clinic|ward|group|type|status)\b/.test(words(header));
}

const UNIT: string = "sample|specimen|unit|item|tube|probe|proben|echantillon|muestra";
const NUMBER: string = "id|ids|identifier|no|nr|num|number|nummer|code|name";
const ID_RANKS: readonly RegExp[] = [
  // An empty header, or `#`, marks a column of row names.
  /^(|no|nr|number|row|index|position|well|unnamed 0)$/,
  new RegExp(
    `^(names?|labels?|code|barcode|serial|accession|patient|person|subject|donor|part)( ?(${NUMBER}))?$|\\bid\\b`,
  ),
  new RegExp(`^(id|ids|identifier)$|^(id )?(${UNIT})s?( ?(${NUMBER}))?$`),
];

export function idRank(header: string): number {
  const text = words(header);
  const rank = ID_RANKS.findLastIndex((pattern) => pattern.test(text)) + 1;
  // "Tube barcode" beats a well or a row's number, and yields to a plainer name.
  return rank === 0 && /\bbar ?codes?\b/.test(text) ? 1.5 : rank;
}

/** Whether the header ends as that of a number given to each sample does: "Lab no.". */
export function namesNumbering(header: string): boolean {
  return new RegExp(`(${NUMBER})$`).test(words(header));
}

/** The power of ten that a header such as "risk (%)" or "cases per 1,000" divides its numbers by. */
export function shiftOf(header: string): number {
  const text = words(header);
  const per = /\b(?:per|pro|pour|por) 1([0 ]*0)( ?k)?\b/.exec(words(header.replaceAll("/", " per ")));
  if (per) return per[1]!.replaceAll(" ", "").length + (per[2] ? 3 : 0);
  // The sign in "95% limit" is no scale, but that in "risk 2024 %" is.
  if (
    /(?<!\d\d ?)[%％]/.test(header.replace(/\d{4}|100/g, "")) ||
    /\b(pct|per ?cent|percentage|prozent|pourcentage)\b/.test(text)
  )
    return 2;
  if (header.includes("‰") || /\b(per ?mille|promille|per thousand)\b/.test(text)) return 3;
  return /\b(ppm|per million)\b/.test(text) ? 6 : 0;
}
