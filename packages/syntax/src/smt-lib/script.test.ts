import { and, not, Rational, variablesOf } from "@gpta/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseProblem, printAssertion, printFormula, printSmtLib, readProblem } from "../index.js";
import { formulas, names, rationals, refusal, truthAt } from "../testing/formulas.js";

const DECLARE = "(declare-const x Real) (declare-fun y () Real) (declare-const b Bool)\n";
const read = (commands) => readProblem(DECLARE + commands).goals;
const asserted = (commands) => read(commands).map(({ show }) => printFormula(show.of));

describe("terms mean what a direct evaluation gives", () => {
  const node = (operator, evaluate, ...operands) =>
    fc.tuple(...operands).map((parts) => ({
      text: `(${operator} ${parts.map((part) => part.text).join(" ")})`,
      at: (point) => evaluate(...parts.map((part) => part.at(point))),
    }));
  const leaf = (text) => ({ text, at: (point) => point[text] ?? JSON.parse(text) });
  const swap = (term) => ({
    text: `(let ((x y) (y x)) ${term.text})`,
    at: (point) => term.at({ ...point, x: point.y, y: point.x }),
  });
  const { bool } = fc.letrec((tie) => {
    const [r, f] = [tie("real"), tie("bool")];
    const shape = { maxDepth: 3, depthIdentifier: "term" };
    return {
      real: fc.oneof(
        shape,
        { weight: 4, arbitrary: fc.constantFrom("x", "y", "0", "1", "0.5", "-2").map(leaf) },
        node("+", (a, b, c) => a + b + c, r, r, r),
        node("-", (a, b, c) => a - b - c, r, r, r),
        node("-", (a) => -a, r),
        node("*", (a, b) => a * b, r, r),
        node("/", (a, b, c) => a / b / c, r, fc.constant(leaf("4")), fc.constant(leaf("-2"))),
        node("abs", Math.abs, r),
        node("ite", (c, a, b) => (c ? a : b), f, r, r),
        r.map(swap),
      ),
      bool: fc.oneof(
        shape,
        fc.constantFrom("b", "b", "true", "false").map(leaf),
        node("<", (a, b) => a < b, r, r),
        node(">=", (a, b, c) => a >= b && b >= c, r, r, r),
        node("=", (a, b) => a === b, r, r),
        node("distinct", (a, b, c) => a !== b && b !== c && a !== c, r, r, r),
        node("=", (a, b, c) => a === b && b === c, f, f, f),
        node("distinct", (a, b) => a !== b, f, f),
        node("not", (a) => !a, f),
        node("and", (a, b) => a && b, f, f),
        node("or", (a, b) => a || b, f, f),
        node("xor", (a, b, c) => (a !== b) !== c, f, f, f),
        node("=>", (a, b, c) => !a || !b || c, f, f, f),
        node("ite", (c, a, b) => (c ? a : b), f, f, f),
        f.map(swap),
      ),
    };
  });

  test("on random terms", () => {
    const small = fc.integer({ min: -2, max: 2 });
    fc.assert(
      fc.property(bool, fc.array(fc.tuple(small, small, small), { minLength: 4 }), (term, points) => {
        const [{ show }] = read(`(assert ${term.text}) (check-sat)`);
        for (const [x, y, b] of points) {
          const isSatisfied = !truthAt(show, (name) => new Rational(BigInt({ x, y, b }[name])));
          expect(isSatisfied).toBe(term.at({ x, y, b: b > 0 }));
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("scripts", () => {
  test.each([
    ["(assert (> x 0)) (push) (assert (< x 0)) (check-sat) (pop) (check-sat)", ["x > 0 and x < 0", "x > 0"]],
    ["(push 2) (assert b) (pop 1) (assert (> x 0)) (check-sat) (pop 1) (check-sat)", ["x > 0", "true"]],
    ["(push) (assert b) (push 0) (pop 0) (check-sat) (push 3) (pop 4) (check-sat)", ["b > 0", "true"]],
    ["(check-sat) (assert false) (check-sat) (exit) (check-sat) )", ["true", "false"]],
    ["(check-sat-assuming ((not b))) (check-sat)", ["not (b > 0)", "true"]],
    ["(assert b) (reset-assertions) (check-sat) (assert false) (reset) (check-sat)", ["true", "true"]],
    ["(push) (define-const k Real 1) (pop) (define-const k Real 2) (assert (= x k)) (check-sat)", ["x = 2"]],
    [
      "(set-option :global-declarations true) (push) (declare-const z Bool) (pop) (assert z) (check-sat)",
      ["z > 0"],
    ],
    ["(define-fun f ((y Real)) Real (- x y)) (assert (let ((x 5)) (= (f x) y))) (check-sat)", ["x - 5 = y"]],
    ["(assert (= (let ((x 1)) (let ((x (+ x 1))) x)) x)) (check-sat)", ["2 = x"]],
    [
      "(define-fun f ((v Real)) Real -5) (declare-const -5 Real) (assert (= (f 0) -5)) (check-sat)",
      ["-5 = `-5`"],
    ],
    ["(define-fun abs ((v Real)) Real 7) (assert (= (abs x) (^ |x| 2))) (check-sat)", ["7 = x^2"]],
    ["(define-sort x () Real) (declare-const z x) (assert (> (as z x) (^ x 0))) (check-sat)", ["z > 1"]],
    ["(define-sort Second (S T) T) (declare-const z (Second Real Bool)) (assert z) (check-sat)", ["z > 0"]],
    ["(define-fun f ((n Real)) Real (^ x n)) (assert (> ((as f Real) 3) 0)) (check-sat)", ["x^3 > 0"]],
    ["(push) (assert (> (/ x y) 0)) (pop) (assert b) (check-sat)", ["b > 0"]],
    ["(declare-const |1| Real) (assert (> |1| 1)) (check-sat)", ["`1` > 1"]],
    ["(assert (! (> x 0) :named h)) (assert (not h)) (check-sat) (get-model)", ["x > 0 and not (x > 0)"]],
    [
      '(set-info :status unsat) (set-info :a |)(assert false)|) (echo "; "")") ; (assert false)\n(check-sat)',
      ["true"],
    ],
    [
      "(assert (let ((m (ite b x y))) (> (* m m) 1))) (check-sat)",
      ["(b > 0 and x^2 > 1) or (not (b > 0) and y^2 > 1)"],
    ],
  ])("%s", (commands, expected) => {
    expect(asserted(commands)).toEqual(expected);
  });

  test("a goal assumes nothing, and has its echo, line and variables", () => {
    const goals = read('(push) (declare-const z Bool)\n(echo "a ""b""\x07") (check-sat)\n(pop) (check-sat)');
    expect(goals).toMatchObject([
      { name: 'a "b"U+0007', line: 3, assume: [], variables: ["x", "y", "b", "z"], booleans: ["b", "z"] },
      { name: "query 2", line: 4, assume: [], variables: ["x", "y", "b"], booleans: ["b"] },
    ]);
  });

  test.each([
    ["(declare-const n Int)", 18, /Real and Bool/],
    ["(define-fun f ((n Int)) Real n)", 19, /Real and Bool/],
    ["(declare-fun f (Real) Real)", 16, /without a body/],
    ["(declare-const x Real)", 16, /already declared/],
    ["(declare-const |true| Bool)", 16, /already has a meaning/],
    ["(declare-const |a\x1bb| Real)", 16, /visible characters/],
    ["(push) (declare-const z Real) (pop) (assert (> z 0))", 48, /not declared/],
    ["(push) (pop 2)", 8, /more levels/],
    ["(assert (= (^ x y) 1))", 12, /exponent/],
    ["(define-fun f ((v Real)) Real (+ v z))", 36, /not declared/],
    ["(define-fun f ((v Real)) Real (> v 0))", 31, /Bool, where a Real/],
    ["(define-fun f ((v Real)) Real v) (define-fun g ((c Bool)) Real (f c))", 67, /Bool, where a Real/],
    ["(assert (as x Bool))", 9, /Real, where a Bool/],
    ["(define-sort Real () Bool)", 14, /already a sort/],
    ["(define-sort N () Int)", 19, /Real and Bool/],
    ["(define-sort Id (T) T) (declare-const z Id)", 41, /takes 1 sorts/],
    ["(push) (define-sort R () Real) (pop) (declare-const z R)", 55, /Real and Bool/],
    ["(assert (= (div x 2) 1))", 13, /outside QF_NRA/],
    ["(assert (= (tan x) 1))", 13, /outside QF_NRA/],
    ["(assert (forall ((z Real)) b))", 10, /outside QF_NRA/],
    ["(assert (> x 1e3))", 14, /number such as/],
    ["(assert (> b 0))", 12, /Bool, where a Real/],
    ["(assert x)", 9, /Real, where a Bool/],
    ["(assert b b)", 1, /\(assert TERM\)/],
    ["(assert (not b b))", 10, /takes 1 argument/],
    ["(assert (> (x 1) 0))", 13, /takes 0 arguments/],
    ["(assert (let ((z 1) (z 2)) b))", 22, /bound twice/],
    ["(define-fun f ((v Real)) Real (f v)) (assert (> (f 1) 0))", 32, /not declared/],
    ["(define-fun f ((v Real)) Real z) (assert (let ((z 1)) (> (f 1) 0)))", 31, /not declared/],
    ["(set-info :a (assert b))", 14, /inside another/],
    ["(maximize x)", 1, /not supported/],
    ["(assert (> x 0)", 1, /never closed/],
    ['(echo "a)', 7, /never ends/],
    ["(assert b)", 9, /check-sat/],
  ])("refuses %j", (commands, column, cause) => {
    const error = refusal(() => read(commands));
    expect(error.message).toMatch(cause);
    expect([error.line, error.column]).toEqual([2, column]);
  });
});

test("a printed script denies its implication, whatever the names hold", () => {
  const texts = fc.oneof(names, fc.constant("a\n(assert false)\r(check-sat)"));
  fc.assert(
    fc.property(texts, formulas, formulas, fc.infiniteStream(rationals), (name, hypothesis, show, stream) => {
      const { goals } = readProblem(printSmtLib({ name, assume: [hypothesis], show }));
      const before = variablesOf([hypothesis, show]);
      const values = [...stream.take(before.length)];
      expect(goals).toHaveLength(1);
      expect(goals[0].variables).toHaveLength(before.length);
      expect(truthAt(goals[0].show, (symbol) => values[goals[0].variables.indexOf(symbol)])).toBe(
        truthAt(not(and(hypothesis, not(show))), (variable) => values[before.indexOf(variable)]),
      );
    }),
    { numRuns: 300 },
  );
});

test("z3's other names for => and ite", () => {
  expect(asserted("(assert (implies b (> (if b x y) 0))) (check-sat)")).toEqual(
    asserted("(assert (=> b (> (ite b x y) 0))) (check-sat)"),
  );
});

describe("quotients and roots are total, and where they have no meaning they depend on their arguments alone", () => {
  const GRID = [-2, -1, -0.5, 0, 0.5, 1, 2].map((value) => new Rational(BigInt(2 * value), 2n));
  function isSatisfiedOnGrid(commands) {
    const [{ show }] = read(`${commands} (check-sat)`);
    const search = ([name, ...rest], point) =>
      name === undefined
        ? !truthAt(show, (variable) => point[variable])
        : GRID.some((value) => search(rest, { ...point, [name]: value }));
    return search(variablesOf([show]), {});
  }

  test.each([
    ["(assert (> x 0)) (assert (< (/ 1 x) 0))", false],
    ["(assert (= (/ x y) 2))", true],
    ["(assert (= y 0)) (assert (= x 1)) (assert (= (/ x y) 2))", true],
    ["(assert (distinct (/ 1 0) (/ 2 0)))", true],
    ["(assert (= x y)) (assert (distinct (/ x 0) (/ y 0)))", false],
    ["(assert (= x y 0)) (assert (distinct (/ 1 x) (/ 1 y)))", false],
    ["(assert (distinct (/ 1 x) (/ 1 y)))", true],
    ["(assert (> x 0)) (assert (distinct (/ 1 (/ 1 x)) x))", false],
    ["(assert (= (/ x (ite b 1 0)) (+ x 1)))", true],
    ["(assert b) (assert (= (/ x (ite b 1 0)) (+ x 1)))", false],
    ["(assert (= (^ x 0.5) 1)) (assert (> x 1))", false],
    ["(assert (= (^ x 0.5) (- 1))) (assert (>= x 0))", false],
    ["(assert (= (sqrt x) (- 1)))", true],
    ["(assert (= x y)) (assert (distinct (sqrt x) (^ y (/ 1 2))))", false],
    ["(assert (= x 1)) (assert (= (^ x (- 1.5)) 1))", true],
    ["(assert (= x 2)) (assert (distinct (^ x (- 1)) 0.5))", false],
  ])("%s", (commands, isSatisfiable) => {
    expect(isSatisfiedOnGrid(commands)).toBe(isSatisfiable);
  });
});

test.each(["simplify", "include"])(
  "the name %s, which cvc5 has taken, is not printed as a symbol",
  (name) => {
    expect(printSmtLib(readProblem(`show ${name} > 0`).goals[0])).toContain(
      `(declare-const v!0 Real) ; ${name}`,
    );
  },
);

test.each([
  ["(assert (> x 0)) (assert (<= (exp x) (+ 1 x))) (assert b)", "x > 0 and b > 0 implies exp(x) > 1 + x"],
  ["(assert (not (<= (* (sin x) (cos real.pi)) (^ 2 y))))", "sin(x) cos(pi) <= 2^y"],
  ["(assert (> (^ x (/ 2 3)) 1))", "cbrt(x)^2 <= 1"],
  ["(assert (> (log x) x))", "`ln|1` > x implies not (not (x > 0) or `ln|1` = ln(x))"],
  ["(declare-const exp Real) (assert (> exp (arctan x)))", "exp <= atan(x)"],
])("%s is a goal of the tree", (commands, goal) => {
  const { propositions, expanded } = parseProblem(`${DECLARE}${commands} (check-sat)`);
  expect([printAssertion(propositions[0].goal), expanded]).toEqual([goal, undefined]);
});
