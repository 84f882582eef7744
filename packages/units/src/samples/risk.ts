/** The most characters of one risk. */
const MAX_LENGTH: number = 100;

/** Stands in a cell whose formula no spreadsheet has worked out yet. */
export const UNCOMPUTED: string = "=…";

const PLAIN: RegExp = /^0\.\d+$/;
const DECIMAL: RegExp = /^(%?) ?([+-]?)(\d*)(?:[.,](\d*))?(?:e([+-]?\d{1,3}))? ?([%‰]?)$/i;
const RATIO: RegExp = /^(\d+) ?(?:\/|\u2044|in) ?(\d+)$/i;

/** A number in a cell. */
export interface Reading {
  /** The same number exactly, as a decimal such as `0.05` or a fraction such as `1/3`. */
  readonly text: string;
  readonly value: number;
  /** Whether it came without a percent sign or a fraction bar. */
  readonly bare: boolean;
}

/** Writes digits × 10^exponent, with a decimal point if it lies below 1. */
function decimal(digits: string, exponent: number): string {
  const significant = digits.replace(/^0+/, "");
  const zeros = -exponent - significant.length;
  return significant && zeros >= 0 && zeros < 20
    ? `0.${"0".repeat(zeros)}${significant}`
    : `${significant || 0}e${exponent}`;
}

function readRatio(top: string, bottom: string): Reading {
  return { text: `${top}/${bottom}`, value: Number(top) / Number(bottom), bare: false };
}

/**
 * Reads `0.05`, `0,05`, `5%`, `1/20`, `1 in 20` or `5e-2`, of any size. A bare number is divided by
 * 10^`shift`, as a header such as "risk (%)" asks.
 */
export function readNumber(cell: string, shift: number = 0): Reading | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  if (shift === 0 && PLAIN.test(cell)) return { text: cell, value: Number(cell), bare: true };
  // Only full-width forms are folded: a full normalisation would read 10⁻² as 10-2, and 1½ as 11/2.
  const text = cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\u2212/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^'/, "");
  const ratio = RATIO.exec(text);
  if (ratio) return readRatio(ratio[1]!, ratio[2]!);
  const [, before, sign, whole = "", part = "", exponent = "0", after] = DECIMAL.exec(text) ?? [];
  if (whole + part === "" || (before && after)) return undefined;
  const unit = before || after;
  const places = unit === "%" ? 2 : unit === "‰" ? 3 : shift;
  const exact = (sign === "-" ? "-" : "") + decimal(whole + part, Number(exponent) - part.length - places);
  return { text: exact, value: Number(exact), bare: !unit };
}

/** Whether the number can be a unit's probability. */
export function isRisk(reading: Reading | undefined): reading is Reading {
  return reading !== undefined && reading.value > 0 && reading.value < 1;
}

/** Whether a number is spelled as a year and a serial number are, and as risks hardly ever: 26/10401 or 26E-101. */
export function looksLikeId(cell: string): boolean {
  return /^(?!1\/)\d+\/(?!\d\d?0+$)\d{3,}$|^\d\d+E-\d\d+$|^\d+E-\d{3,}$/i.test(cell);
}

/** One minus a probability, exactly: the risk of a sample whose chance of being good is given. */
export function complementOf({ text }: Reading): Reading {
  const [top, bottom] = text.split("/");
  if (bottom !== undefined) return readRatio(String(BigInt(bottom) - BigInt(top!)), bottom);
  const [digits, exponent] = text.startsWith("0.") ? [text.slice(2), 2 - text.length] : text.split("e");
  const exact = decimal(String(10n ** -BigInt(exponent!) - BigInt(digits!)), Number(exponent));
  return { text: exact, value: Number(exact), bare: true };
}

/** Why a cell that is not empty is no risk, and what to do: the end of a sentence that starts with the cell. */
export function riskFault(cell: string, shift: number = 0): string {
  if (cell.length > MAX_LENGTH) return `has more than ${MAX_LENGTH} characters. Round it.`;
  if (cell.startsWith("="))
    return "is a formula without its value. Open the file in a spreadsheet, and save it.";
  const reading = readNumber(cell, shift);
  if (!reading) {
    return /^\d{4}-\d\d-\d\d/.test(cell)
      ? "is a date. A spreadsheet turns 1/20 into one: write 5% or 0.05."
      : "is not a number. Write it like 0.05, 5% or 1/20.";
  }
  const { text, value, bare } = reading;
  if (value === 0 && /^[0.]*[1-9]/.test(text)) return "is too near 0 to compute with. Give a larger risk.";
  if (value === 0)
    return "is 0. A sample known to be good needs no test: leave it out, or give a small risk.";
  if (value === 1) {
    const percent = cell === "1" ? " For one percent, write 1% or 0.01." : "";
    return `is 1, or too near it. A sample known to be defective needs no test: leave it out.${percent}`;
  }
  const asPercent = readNumber(cell, 2);
  if (!bare || shift > 0 || !isRisk(asPercent))
    return "is not between 0 and 1. Write it like 0.05, 5% or 1/20.";
  return `is not between 0 and 1. For ${cell} percent, write ${cell}% or ${asPercent.text}.`;
}
