// What labs call the wells of a plate, and the controls that stand among their samples.
import { words } from "./header-words.js";

/** The well that a cell names, spelled as we do: "a01" gives "A1". */
export function wellIn(cell: string): string | undefined {
  const [, row, column] = /^([A-P])[ :-]?0?([1-9]|1\d|2[0-4])$/i.exec(cell) ?? [];
  return row && row.toUpperCase() + column;
}

/** A control that must test negative or positive, a standard of a curve, a control that does not say, or no tube at all. */
export type ControlKind = "negative" | "positive" | "standard" | "unspecified" | "empty";

const CONTROL: string = "(controls?|controle|controllo|contr|ctrl|ctl|ctr|cntrl|kontrolle|temoin|qc)";

function signed(sign: string): string {
  return `\\b${sign} ?(\\w+ )?${CONTROL}\\b|\\b${CONTROL} ?${sign}\\b|^((high|low|weak|strong) )?${sign}( c| k)?$`;
}

const KINDS: readonly (readonly [ControlKind, RegExp])[] = [
  ["empty", /^(empty|unused|not used|vacant|leer|vide|vacio|no sample)( (well|position|tube))?$/],
  ["positive", new RegExp(`${signed("pos(iti(ve?|f|vo))?")}|\\b(ptc|[hl]pc)\\b|^(pc|pec|n ?co ?v ?pc)$`)],
  [
    "negative",
    new RegExp(
      `${signed("(neg(ati(ve?|f|vo))?|non ?reactive)")}|\\b(ntc|no[nt]? template|h2o|dh2o|ddh2o)\\b|^(nc|nec|hsc|nrt|nac|nfw|no rt|mock)$|` +
        `^((extraction|ext|reagent|pcr|field|buffer|method|process|water|nuclease free|rnase free) )?(blank|blanc|blanco|leerwert|water|wasser)( ${CONTROL})?$`,
    ),
  ],
  ["standard", /^(std|standard|calibrator|kalibrator)( [a-z])?$/],
  ["unspecified", new RegExp(`\\b${CONTROL}$|^${CONTROL}( (high|low|level|sample|[a-z]))?$`)],
];

/** Every name above holds one of these, and few ids do, so a million ids are soon looked through. */
const MAY_BE_CONTROL: RegExp =
  /pos|neg|[ck]on?tr|ctl|cntrl|t[eé]moin|[qpn]c|[np][te]c|hsc|nrt|nac|nfw|no.?rt|mock|templ|h2o|blan|leer|wa[ts]+er|std|standard|alibr|empty|used|vac[aií]|vide|no.?sample/i;

/** The kind of control that a name such as "NTC", "Pos Ctrl 2" or "Control (-)" stands for, if it is one. */
export function controlKind(name: string): ControlKind | undefined {
  if (!MAY_BE_CONTROL.test(name)) return undefined;
  const spelled = name.replace(/\+/g, " pos ").replace(/\(\s*[-−]\s*\)|^[-−]|[-−]$/g, " neg ");
  // Controls are numbered 1, 2, 3. A longer number, as in PC-10234, makes an id.
  const text = words(spelled)
    .replace(/(?<![\d ])( ?\d\d?)$/, "")
    .trim();
  return KINDS.find(([, pattern]) => pattern.test(text))?.[0];
}

/** Whether a column says if a row is a sample or a control, as QuantStudio's "Task" and Bio-Rad's "Content" do. */
export function namesRowKind(header: string): boolean {
  return /^(task|content|role|((sample|specimen|well|tube) ?)?(type|category))$/.test(words(header));
}
