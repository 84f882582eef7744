import { type ClaimHistory, replayCertificate } from "@gpta/verify/replay";
import type { EmbeddedCertificate } from "../embedded.js";
import { messageOf } from "../words.js";

export interface Replayed {
  /** Why the certificate does not pass; absent if the kernel accepts it. */
  readonly rejection?: string;
  readonly seconds: number;
}

export function recheck(
  history: ClaimHistory,
  { claim, name, statement, proof, uses }: EmbeddedCertificate,
): Replayed {
  if (statement === null || proof === null) {
    return {
      rejection: `The run has no file for its ${statement === null ? "statement" : "proof"}.`,
      seconds: 0,
    };
  }
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    replayCertificate(history, { claim, name, statement, proof, uses });
    return { seconds: seconds() };
  } catch (error) {
    return { rejection: messageOf(error), seconds: seconds() };
  }
}
