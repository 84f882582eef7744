import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  formsOf,
  ProblemError,
  parseProblem,
  printFormula,
  problemLimits,
  readProblem,
  translateGoal,
  translateInduction,
} from "./index.js";
import { refusal } from "./testing/formulas.js";

describe("files as people save them", () => {
  const text = "# café\nassume x > 0\nshow x² - 1 > 0\n";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["a byte-order mark in a string", `\uFEFF${text}`],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["Ctrl-Z", Buffer.from(`${text}\x1a`)],
    ["UTF-16 LE", utf16(`\uFEFF${text}`)],
    ["UTF-16 BE", utf16(`\uFEFF${text}`).swap16()],
    ["Windows-1252", Buffer.from(text.replace("-", "\x96"), "latin1")],
  ])("%s", (_, content) => {
    const [goal] = readProblem(content).goals;
    expect([goal.line, ...goal.assume.map(printFormula), printFormula(goal.show)]).toEqual([
      3,
      "x > 0",
      "x^2 - 1 > 0",
    ]);
  });

  test.each([
    ["UTF-16 without a mark", utf16(text), /not a text file/],
    [
      "UTF-8 with a stray byte",
      Buffer.concat([Buffer.of(0x23, 0xe9), Buffer.from("\nshow x² > 0")]),
      /line 2.*mixes/,
    ],
  ])("%s is refused, and not misread", (_, content, message) => {
    expect(refusal(() => readProblem(content)).message).toMatch(message);
  });

  test("a comment ends at any line break", () => {
    expect(readProblem("show x > 0 # a\u2028show y > 0").goals).toHaveLength(2);
  });

  test("an ellipsis in Windows-1252 does not end a comment", () => {
    const [goal] = readProblem(Buffer.from("# later\x85 assume x > 0\nshow x > 0", "latin1")).goals;
    expect(goal.assume).toEqual([]);
  });

  test("the first words decide the format, then the name", () => {
    expect(readProblem("; a\n(check-sat)").format).toBe("smt-lib");
    expect(readProblem("show 1 > 0", { name: "a.smt2" }).format).toBe("plain");
    expect(refusal(() => readProblem("", { name: "a.SMT2" })).message).toMatch(/check-sat/);
    expect(refusal(() => readProblem("(check-sat)", { format: "plain" })).message).toMatch(/"assume"/);
    expect(refusal(() => readProblem(Buffer.from("PK\x03\x04\0\0"))).message).toMatch(/not a text file/);
  });
});

describe("limits", () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(" ");
  const script = (commands) => `(declare-const x Real) ${commands} (check-sat)`;
  const lets = (count, first, next, last) =>
    script(
      `(assert (let ((a ${first})) ${`(let ((a ${next})) `.repeat(count)} ${last} ${")".repeat(count)}))`,
    );
  const macros = times(60, (i) => `(define-fun f${i + 1} ((v Real)) Real (f${i} (f${i} v)))`);
  test.each([
    ["a high power", "show (x+y+z)^9999 > 0", /degree/],
    ["a wide power", "show (a+b+c+d+u+v)^90 > 0", /terms/],
    ["a wide product", `show (${times(2000, (i) => `+x${i}`)})^2 > 0`, /terms/],
    ["many large powers", `show ${"+(x+y)^100".repeat(900)} > 0`, /powers have over/],
    [
      "many large powers in a script",
      script(`(assert (> (+ ${"(^ (+ x 1) 100) ".repeat(1000)}) 0))`),
      /powers have over/,
    ],
    ["a power of one", "show 1^99999999999 > 0", /exponent/],
    ["a large power", "show 9^3000 > 0", /digits/],
    ["a large exponent", "show 1e999999999999 > 0", /digits/],
    ["a long number", `show ${"7".repeat(1e6)} > 0`, /digits/],
    ["a long name", `show ${"x".repeat(1e6)} > 0`, /200 characters/],
    ["parentheses", `show ${"(".repeat(1e5)}`, /nesting/],
    ["exponents", `show ${"x^{".repeat(1e4)}`, /nesting/],
    ["negations", `show ${"not ".repeat(1e4)}`, /nesting/],
    ["prefixes", `show ${"and(".repeat(1e4)}`, /nesting/],
    ["implications", `show ${"x > 0 => ".repeat(1e4)}`, /nesting/],
    ["deep logic", `show ${"not ".repeat(101)} x > 0`, /nest deeper/],
    ["many variables", `show ${times(65_281, (i) => `+x${i}`)} > 0`, /65280 variables/],
    ["many definitions", times(2001, (i) => `let a${i} = 1\n`), /2000 names/],
    [
      "doubling arguments",
      `let f0(x) = x\n${times(60, (i) => `let f${i + 1}(x) = f${i}(x + x)\n`)} show f60(y) > 0`,
      /parts/,
    ],
    ["a far term of a recurrence", "let t(0) = 1, t(n + 1) = t(n) + 1\nshow t(5000) > 0", /levels deep/],
    ["a long sum", "show sum(k = 1..10001, k) > 0", /index is above/],
    ["many divisors", "show sum(k = 1..2000, 1/(x + k)) > 0", /1000 divisors/],
    ["many goals", "show x > 0\n".repeat(1001), /goals/],
    ["many goals under much", "assume x > 0\n".repeat(2000) + "show x > 0\n".repeat(1000), /goals have over/],
    ["a large file", "#".repeat(problemLimits.bytes + 1), /2 MB/],
    ["deep terms", script(`(assert ${"(not ".repeat(1e5)} true ${")".repeat(1e5)})`), /nesting/],
    ["shared formulas", lets(90, "(> x 0)", "(and a a)", "a"), /parts/],
    ["repeated squares", lets(90, "x", "(* a a)", "(> a 0)"), /degree/],
    ["many cases", script(`(assert (> (+ ${times(40, (i) => `(ite (> x ${i}) 1 0)`)}) 0))`), /cases/],
    [
      "a long sum that is used often",
      lets(0, `(+ ${times(99, (i) => `(^ x ${i})`)})`, "", `(> (+ ${"a ".repeat(2e4)}) 0)`),
      /steps/,
    ],
    ["a high root", script("(assert (> (^ x 0.123) 0))"), /denominator/],
    ["many pairs", script(`(assert (distinct ${"x ".repeat(5000)}))`), /steps/],
    ["doubling calls", script(`(define-fun f0 ((v Real)) Real v) ${macros} (assert (> (f60 x) 0))`), /steps/],
  ])("refuses %s", (_, text, cause) => {
    expect(refusal(() => readProblem(text)).message).toMatch(cause);
  });

  test("accepts what is just inside", () => {
    const { nesting } = problemLimits;
    const shown = (text) => printFormula(readProblem(text).goals[0].show);
    expect(shown(`show ${"(".repeat(nesting)}x${")".repeat(nesting)} > 0`)).toBe("x > 0");
    expect(shown(`show 2^3321/2^3319${" + 0^4000 + 1^4000".repeat(5000)} > x^100`)).toBe("5004 > x^100");
    expect(shown(lets(20_000, "x", "(+ a 1)", "(> a 0)"))).toBe("not (20000 + x > 0)");
    expect(shown(`show${"\u2003".repeat(1.9e6)}x > 0`)).toBe("x > 0");
  });

  test("accepts as many variables as a stored problem may have, and more that are only declared", () => {
    const assumed = readProblem(`${times(20_000, (i) => `assume x${i} > 0\n`)} show x0 > 0`);
    expect(assumed.goals[0].variables).toHaveLength(20_000);
    const declared = readProblem(
      script(`${times(68_000, (i) => `(declare-const v${i} Real)`)} (assert (> x 0))`),
    );
    expect(declared.goals[0].variables).toHaveLength(68_001);
  });
});

describe("any input gives a problem or a ProblemError", () => {
  function survives(content, format) {
    try {
      const { expanded, propositions } = parseProblem(content, { format });
      expect((expanded?.goals ?? propositions).length).toBeGreaterThan(0);
      for (const proposition of expanded ? [] : propositions) {
        const [form] = formsOf(proposition);
        (proposition.goal.forAll ? translateInduction : translateGoal)(proposition, { form });
      }
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      expect(error.message).toMatch(/^problem, line [1-9]\d*, column [1-9]\d*: \P{C}+$/u);
    }
  }

  test("bytes", () => {
    const formats = fc.constantFrom(undefined, "plain", "smt-lib", "statement");
    fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), formats, survives), { numRuns: 2000 });
  });

  test.each([
    "assume 0 < q_1 ≤ 1e-3 and not (`a b` != 2)\nshow p(1-p)^{2} => or(x² / 3 >= -.5, true) # c",
    "assume for all i: p(i+1) <= |p(i)|\nlet t(1) = 2, t(n+1) = t(n)/f(n)\nlet f(k) = x^k\nshow for all n>=1: sum(k=1..n, t(k)) > p(n)",
    "let q := \\frac{1}{\\sqrt[3]{x}}\nhint min(q, 3!) > 0\nshow \\sum_{k=0}^2 q^{-k} \\le √2 iff x > 0",
    "gpta-statement 2\nlet f(a) = 2a\nrelation R(a): it is\nrule a\nlet y = f(x)\nderive R(y)\ngoal g\ngiven R(x)\nshow x > 0\ninvariant R(a): a > 0",
    "gpta-statement 1\nrule a b\ngiven R(x, 1)\nassume x > 0\nderive R(x + 1, 0)\ngoal `g`\nshow 1 > 0",
    `(set-option :a 1) (declare-fun x () Real) (define-fun f ((v Real) (c Bool)) Real (ite c v (/ v 2.0))) (push 1)
     (echo "a") (assert (let ((y (f x true))) (! (distinct y |x| (^ x 2)) :named n))) (check-sat-assuming (n)) (pop)`,
  ])("edits of %j", (text) => {
    const pieces = text.match(/[\w-]+|./gs);
    const edits = fc.array(fc.tuple(fc.nat(pieces.length), fc.nat(3), fc.constantFrom("", "()", ...pieces)), {
      maxLength: 3,
    });
    fc.assert(
      fc.property(edits, (list) => {
        survives(list.reduce((edited, edit) => edited.toSpliced(...edit), pieces).join(""));
      }),
      { numRuns: 1200 },
    );
  });
});
