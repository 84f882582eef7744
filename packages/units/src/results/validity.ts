// The ways in which an instrument disowns a result that it prints all the same.
import { words } from "../tables/header-words.js";
import { isResultWord, resultIn } from "./words.js";

const INTERNAL_CONTROL: RegExp = /\b(control|ctrl|ic|ipc|spc|r ?nase ?p|rp|ms2|(beta|b) ?(globin|actin))\b/;
const STATUS: RegExp = /\b(status|valid|validity|qc|flags?)\b/;
const OMITTED: RegExp = /^(omit(ted)?|excluded?|invalid)$/;
const FAILED: RegExp = /^(fail|abort(ed)?|cancell?ed|rejected|void|not (valid|ok)|incomplete)$/;

/** Whether a header or a target names what is added to a test to show that it worked. It is positive when all is well. */
export function namesInternalControl(text: string): boolean {
  return INTERNAL_CONTROL.test(words(text));
}

export function namesValidity(header: string): boolean {
  return STATUS.test(words(header)) || OMITTED.test(words(header)) || namesInternalControl(header);
}

/** Whether a cell under such a header says that the row's result does not count. */
export function disowns(header: string, cell: string, result: "positive" | "negative"): boolean {
  if (cell === "") return false;
  const [title, text, said] = [words(header), words(cell), resultIn(cell)];
  if (OMITTED.test(title)) return /^(true|yes|y|x|1)$/.test(text);
  if (said === "invalid" || FAILED.test(text)) return true;
  // A strong positive can crowd out the control.
  if (namesInternalControl(header)) return result === "negative" && said === "negative" && isResultWord(cell);
  return said === "pending" || (/\bvalid/.test(title) && /^(false|no|n|0)$/.test(text));
}
