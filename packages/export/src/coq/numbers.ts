// Numbers as users write them, such as 0.25 and 1e-2.
import { Rational } from "@gpta/kernel";
import { named, nat, node, number, type Term } from "./term.js";

/** The digits of a decimal, over its power of ten. */
export function decimalParts(text: string): [bigint, bigint] {
  const [whole, places = ""] = text.split(".");
  return [BigInt(whole + places), 10n ** BigInt(places.length)];
}

export function numberTerm(text: string): Term {
  const [digits = "", exponent] = text.toLowerCase().split("e");
  const plain = named(
    "number",
    digits
      .replace(/^0*(?=\d)/, "")
      .replace(/^\./, "0.")
      .replace(/\.$/, ""),
  );
  if (exponent === undefined) return plain;
  return node(
    Number(exponent) < 0 ? "/" : "*",
    plain,
    node("^", number(10), nat(Math.abs(Number(exponent)))),
  );
}

export function numberValue(text: string): Rational {
  const [digits = "", exponent = "0"] = text.toLowerCase().split("e");
  const scale = new Rational(10n ** BigInt(Math.abs(Number(exponent))));
  const value = new Rational(...decimalParts(digits));
  return Number(exponent) < 0 ? value.div(scale) : value.mul(scale);
}
