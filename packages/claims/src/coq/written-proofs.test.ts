import { readdirSync, readFileSync } from "node:fs";
import { codeOf } from "@gpta/coq";
import { expect, it } from "vitest";
import { CLAIMS } from "../list.js";
import { OPEN } from "../region.js";
import { orderedRules } from "../rules/ordered.js";
import { coqProject } from "./project.js";

const FOLDER = new URL("../../../../docs/proofs/", import.meta.url);
const DECLARATION = /^(?:Theorem|Lemma|Corollary|Definition|Fixpoint|Inductive|Record|Ltac) (\w+)/gm;
const NOT_DECLARED = ["GPTA", "NAME", "NAME_statement", "INR", "_CoqProject"];

const { sources } = coqProject();
const known = new Set([
  ...sources.flatMap(({ text }) => Array.from(codeOf(text).matchAll(DECLARATION), ([, name]) => name)),
  ...sources.map(({ path }) => path.split("/")[0]),
  ...CLAIMS.map(({ id }) => id),
  ...orderedRules(OPEN).map(({ name }) => name),
  ...NOT_DECLARED,
]);

/** The single words that a page sets as code, outside its code blocks. */
const citedBy = (page: string) =>
  Array.from(page.replace(/^```[\s\S]*?^```/gm, "").matchAll(/`([^`\n]+)`/g), ([, code]) => code!).filter(
    (code) => /^[\w.-]+$/.test(code),
  );

it.each(readdirSync(FOLDER))("every Coq name, folder, rule and claim that %s cites exists", (page) => {
  const cited = citedBy(readFileSync(new URL(page, FOLDER), "utf8"));
  expect(cited).not.toEqual([]);
  expect(cited.filter((name) => !known.has(name))).toEqual([]);
});

it("finds a name that does not exist", () => {
  const cited = citedBy("By `gain_step` and `gain_steps`, as `gpta verify` shows.");
  expect(cited.filter((name) => !known.has(name))).toEqual(["gain_steps"]);
});
