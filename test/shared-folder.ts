// Runs once around all tests. It gives them a new folder for the results that they share.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function provideSharedFolder(project): () => void {
  const folder = mkdtempSync(join(tmpdir(), "gpta é "));
  project.provide("sharedFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
