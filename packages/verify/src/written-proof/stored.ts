import { parseCertificate } from "@gpta/kernel";
import { readStoredStatement } from "../stored/statement.js";
import type { WrittenProof } from "./document.js";
import { writeProof } from "./write.js";

/** The proof in the two files of a report's certificate. */
export function writeStoredProof(name: string, statement: string, proof: string): WrittenProof {
  return writeProof(readStoredStatement(statement, `statement ${name}`), parseCertificate(proof));
}
