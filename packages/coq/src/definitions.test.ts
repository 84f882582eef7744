import { expect, it } from "vitest";
import { codeOf, definitionsOf, definitionsUsedBy } from "./definitions.js";

const SOURCE = `(* A heading. Definition fake := 0. *)

(* A tree. (* Nested. *) *)
Inductive tree := Leaf | Node (l r : tree). (* About tree. *)
Definition unused := 1.5.
(* Its size. *)
Fixpoint size (t : tree) := match t with Leaf => 1 | Node l r => size l (* left *) + size r end.
Notation "a ≼ b" := (size a <= size b) (at level 70).
Definition least : Prop := forall t,
  Leaf ≼ t.`;

it("finds each definition with the comment above it", () => {
  const found = definitionsOf(SOURCE);
  expect(found.map(({ name }) => name)).toEqual(["tree", "unused", "size", '"a ≼ b"', "least"]);
  expect(found[0].text).toBe("(* A tree. (* Nested. *) *)\nInductive tree := Leaf | Node (l r : tree).");
  expect(found[1].text).toBe("Definition unused := 1.5.");
  expect(found[4].body).toBe("forall t, Leaf ≼ t");
});

it("follows names, constructors and notations, and leaves the rest out", () => {
  const names = (term) => definitionsUsedBy(term, SOURCE).map(({ name }) => name);
  expect(names("least")).toEqual(["tree", "size", '"a ≼ b"', "least"]);
  expect(names("Leaf = Leaf")).toEqual(["tree"]);
});

it("has the same code after a change of comments, and other code after any other", () => {
  expect(codeOf(SOURCE.replace("Its size", "Leaves").replace("\n  Leaf", " Leaf"))).toBe(codeOf(SOURCE));
  expect(codeOf(SOURCE.replace("<=", "<"))).not.toBe(codeOf(SOURCE));
});
