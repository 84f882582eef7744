// Finds the claims that a reader means, however she writes a reference or a symbol.

export interface Searchable {
  readonly id: string;
  readonly status: string;
  /** Where the paper has it. */
  readonly where: string;
  /** Its title, statement and checks, with TeX between dollar signs. */
  readonly text: string;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  eq: "equation",
  eqn: "equation",
  formula: "equation",
  thm: "theorem",
  lem: "lemma",
  conj: "conjecture",
  sec: "section",
  "§": "section",
  errata: "erratum",
  proven: "proved",
  true: "proved",
  false: "refuted",
  wrong: "refuted",
  disproved: "refuted",
  counterexample: "refuted",
  counterexamples: "refuted",
  onp: "ordered nested procedure",
  onps: "ordered nested procedure",
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  ε: "epsilon",
  θ: "theta",
  λ: "lambda",
  μ: "mu",
  π: "pi",
  σ: "sigma",
  "√": "sqrt",
  "≤": "le",
  "≥": "ge",
};

/** Words and numbers, each in one spelling and between blanks. A number in parentheses, outside TeX, is an equation's. */
function words(text: string): string {
  const named = text.replace(/\$[^$]*\$|(?<!\w)\((\d+)\)/g, (whole, number) =>
    number ? ` equation ${number} ` : whole,
  );
  const pieces = named
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|['’]s\b/gu, "")
    .match(/[α-ω§√≤≥]|[^\P{L}α-ω]+|\d+/gu);
  const spelt = (pieces ?? []).map((piece) => (Object.hasOwn(SPELLINGS, piece) ? SPELLINGS[piece] : piece));
  return ` ${spelt.join(" ")} `.replace("equation equation", "equation");
}

/** The claims that match in the most exact way in which any does: so "lemma 2" does not find each lemma with a 2 in it. */
export function search<Claim extends Searchable>(claims: readonly Claim[], query: string): Claim[] {
  const phrase = words(query);
  if (phrase.trim() === "") return claims.filter(({ text }) => text.includes(query.trim()));
  // The last word may be unfinished, but a number is not.
  const typed = /\d $/.test(phrase) ? phrase : phrase.trimEnd();
  const [, reference, rest] = /^( \S+ \d+ )(.*)/.exec(phrase) ?? [];
  const everything = ({ id, status, where, text }: Claim): string =>
    words([id, status, where, text].join(" "));
  const isAt = ({ id, where }: Claim, place: string): boolean =>
    [id, where].some((name) => words(name).includes(place));
  const hasEach = (claim: Claim, wanted: string): boolean =>
    wanted.split(" ").every((word) => everything(claim).includes(` ${word}`));
  const ways: ((claim: Claim) => boolean)[] = [
    ({ status }) => phrase === words(status),
    (claim) => reference !== undefined && isAt(claim, phrase),
    (claim) => everything(claim).includes(typed),
    (claim) => (reference === undefined || isAt(claim, reference)) && hasEach(claim, rest ?? typed),
  ];
  return ways.map((matches) => claims.filter(matches)).find((found) => found.length > 0) ?? [];
}
