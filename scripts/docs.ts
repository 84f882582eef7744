// Rewrites the computed parts of the manual from a full run of `verify`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { verify } from "@gpta/claims";
import { regenerated } from "./lib/generated.js";
import { PAGES, ROOT } from "./lib/repository.js";

const { report } = await verify();
if (!report.ok) throw new Error("Some status is not the expected one. Run gpta verify to see which.");
for (const page of PAGES) writeFileSync(join(ROOT, page), regenerated(page, report));
