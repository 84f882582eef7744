import { decodeCertificate, decodeStatement } from "./decode.js";
import { factsOf } from "./formula.js";
import { LimitError, withWorkLimit } from "./limits.js";
import { obligations } from "./obligations.js";
import { refute } from "./refute.js";
import { Rejection } from "./rejection.js";
import type { Statement } from "./statement.js";

/** A statement that the kernel has checked. The check is the constructor, so there is no other way to get one. */
export class Theorem {
  readonly #statement: Statement;

  /**
   * Checks that the certificate proves the statement, or throws a {@link Rejection}.
   * The certificate is not trusted in any way: pass it as `JSON.parse` returns it.
   */
  constructor(statement: Statement, certificate: unknown) {
    let at = "reading";
    try {
      this.#statement = withWorkLimit(() => {
        const checked = decodeStatement(statement);
        const { invariants, proofs } = decodeCertificate(certificate);
        const due = obligations(checked, invariants);
        if (proofs.length !== due.length) {
          const where = due[proofs.length]?.name ?? "certificate.proofs";
          throw new Rejection("hole", where, `${due.length} obligations have ${proofs.length} proofs`);
        }
        for (const [i, { name, assume, show }] of due.entries()) {
          at = name;
          const facts = [...assume.flatMap((formula) => factsOf(formula)), ...factsOf(show, false)];
          refute(facts, proofs[i]!, name);
        }
        return checked;
      });
    } catch (error) {
      throw error instanceof LimitError ? new Rejection("limit", at, error.message) : error;
    }
  }

  /** A copy of what was proved. */
  get statement(): Statement {
    return decodeStatement(this.#statement);
  }
}
