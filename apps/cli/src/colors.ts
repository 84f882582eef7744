import picocolors from "picocolors";

/** Colour only on a terminal, or with FORCE_COLOR. Left to itself, picocolors also colours pipes in CI and on Windows. */
const WANTED: boolean =
  picocolors.isColorSupported && (process.stdout.isTTY === true || (process.env.FORCE_COLOR ?? "0") !== "0");

/** Stands for the escape character until a line is printed, which tells our colours from a user's escape codes. */
const STAND_IN: string = "\ufdd0";
const OUR_CODE: RegExp = new RegExp(`${STAND_IN}(?=\\[\\d+m)`, "g");

const NAMES = ["bold", "dim", "red", "green", "yellow", "blue", "magenta", "cyan"] as const;
type Colors = Record<(typeof NAMES)[number], (text: string) => string>;

function painter(name: keyof Colors): (text: string) => string {
  const [open, close] = picocolors.createColors(WANTED)[name](" ").replaceAll("\x1b", STAND_IN).split(" ");
  return (text) => `${open}${text}${close}`;
}

/** Colours for lines that go through `print`. */
export const colors: Colors = Object.fromEntries(NAMES.map((name) => [name, painter(name)])) as Colors;

/** Turns the marks of {@link colors} into escape codes. */
export function showColors(line: string): string {
  return WANTED ? line.replace(OUR_CODE, "\x1b") : line;
}
