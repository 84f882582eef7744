// Our paper, as the one value that the runner and the page take. Loading it starts no solver.
import type { Paper } from "@gpta/verify/replay";
import { statedOn } from "./claim.js";
import { findings } from "./findings.js";
import { IN_COQ } from "./in-coq.js";
import { ABSTRACT, GLOSSARY } from "./introduction.js";
import { CLAIMS } from "./list.js";
import { OPEN } from "./region.js";
import type { Example } from "./report.js";
import certificates from "./stored/certificates.json" with { type: "json" };
import { HISTORY } from "./stored/history.js";

const CERTIFICATES: Readonly<Record<string, unknown>> = certificates;

/** Malinovsky and Skorniakov's paper on the GPTA, with our own results about it. */
export const paper: Paper<Example> = {
  title: "The Optimality of a Nested Generalized Pairwise Group Testing Procedure",
  authors: ["Yaakov Malinovsky", "Viktor Skorniakov"],
  version: "arXiv:2506.15797v1",
  link: "https://arxiv.org/abs/2506.15797v1",
  abstract: ABSTRACT,
  glossary: GLOSSARY,
  claims: CLAIMS.map((claim) => statedOn(OPEN, claim)),
  findings,
  argumentFor: (text) =>
    CLAIMS.flatMap(({ assumes = [] }) => assumes).find((one) => one.text === text)?.argument,
  certificateFor: (name) => CERTIFICATES[name],
  history: () => HISTORY,
  coq: IN_COQ,
  pointOf: ({ p }) => [{ name: "p", values: p }],
};
