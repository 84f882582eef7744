import { parseCertificate } from "@gpta/kernel";
import { parseProblem } from "@gpta/syntax";
import type { WrittenProof } from "./document.js";
import { writeProof } from "./write.js";

/** The proof in the two files of a report's certificate. */
export function writeStoredProof(name: string, statement: string, proof: string): WrittenProof {
  return writeProof(
    parseProblem(statement, { name: `statement ${name}`, stored: true }),
    parseCertificate(proof),
  );
}
