import { ensureString } from "ensure-string";
import * as v from "valibot";
import type { OutputKind } from "../writing/output.js";

const Certificate: v.GenericSchema<string, unknown> = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ format: v.picklist(["gpta-certificate", "gpta-problem-certificate"]) }),
);

/** A certificate holds nothing of the user's: its problem is in another file. */
export const CERTIFICATE: OutputKind = {
  reasonToKeep: (bytes) =>
    v.safeParse(Certificate, ensureString(bytes)).success ? undefined : "it is not a certificate",
};
