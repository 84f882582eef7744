// Each file of commands/ declares its flags, and imports what does the work only when it runs:
// a small plan must not wait for z3.
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { addCheck } from "./commands/check.js";
import { addCompare } from "./commands/compare.js";
import { addEnumerate } from "./commands/enumerate.js";
import { addEstimate } from "./commands/estimate.js";
import { addExport } from "./commands/export.js";
import { addPlan } from "./commands/plan.js";
import { addPlayground } from "./commands/playground.js";
import { addProve } from "./commands/prove.js";
import { addRun } from "./commands/run.js";
import { addSearch } from "./commands/search.js";
import { addVerify } from "./commands/verify.js";
import { Exit } from "./exit.js";
import { examples } from "./options.js";
import { warn, watchOutput } from "./output.js";
import { lacksAddressSpace, rerunInLessSpace } from "./proving/address-space.js";

const manifest: { version: string } = createRequire(import.meta.url)("../package.json");

const COMMANDS: readonly ((program: Command) => void)[] = [
  addVerify,
  addCheck,
  addEnumerate,
  addSearch,
  addProve,
  addExport,
  addPlayground,
  addPlan,
  addCompare,
  addRun,
  addEstimate,
];

/** Errors that mean bad input. They go by name, so that start-up need not load their packages. */
const INPUT_ERRORS: readonly string[] = [
  "UsageError",
  "InputError",
  "ProblemError",
  "LimitError",
  "PaperError",
];

const program: Command = new Command("gpta")
  .description("Check the GPTA paper by machine, prove your own inequalities, and plan pooled tests.")
  .version(manifest.version)
  .addHelpText("after", examples("verify", "prove problem.txt", "plan samples.csv"))
  .configureOutput({ outputError: (message) => warn(message.trimEnd()) })
  .exitOverride();
for (const add of COMMANDS) add(program);

if (["prove", "verify"].includes(process.argv[2] ?? "") && lacksAddressSpace()) await rerunInLessSpace();

watchOutput();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? Exit.done : Exit.badInput;
  } else if (error instanceof Error && INPUT_ERRORS.includes(error.name)) {
    warn(error.message);
    process.exitCode = Exit.badInput;
  } else {
    // A fault of ours must not look like a refutation.
    console.error("gpta failed through a fault of its own, and gives no verdict:", error);
    process.exitCode = Exit.noVerdict;
  }
}
