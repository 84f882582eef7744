import { type Command, InvalidArgumentError } from "commander";
import { examples, forceOption, wholeNumber } from "../options.js";
import { addOutcomeOptions, addPoolingOptions } from "../planning/options.js";
import { addColumnOptions, addCtOptions, addUnitOptions, nameList } from "../units.js";

const RUN_FILE: string = "the run file, which holds the samples, the tests and every result";

const commands = (): Promise<typeof import("../running/commands.js")> => import("../running/commands.js");

/** Every subcommand ends by showing the run, so they all take these. */
function addViewOptions(command: Command): Command {
  return command
    .option("--out <file>", "write the worksheet, or at the end the record, as a .csv or .xlsx file")
    .option("--so-far", "with --out, write the record even though tests are pending")
    .addOption(forceOption())
    .option("--all", "print long lists in full")
    .option("--json", "print one JSON document");
}

function plateSize(text: string): number {
  if (text === "96" || text === "384") return Number(text);
  throw new InvalidArgumentError("Give 96 or 384.");
}

function addStart(run: Command): void {
  const command = run
    .command("start")
    .description("plan the samples, and write a new run file with the first pools")
    .argument("<run>", RUN_FILE);
  addColumnOptions(addUnitOptions(command)).option(
    "--procedure <name>",
    "how to pool: see gpta plan --help; by default hierarchical, or with --outcomes as for plan",
    (name) => name.toLowerCase(),
  );
  addPoolingOptions(command)
    .option(
      "--one-pool",
      "put all samples in one pool (dorfman, modified-dorfman, hierarchical and sterrett)",
    )
    .option(
      "--label <label>",
      "what tubes and sheets call the run, as in MON-T3; by default, five random letters",
    )
    .option("--plate <wells>", "give each test a well on a plate of 96 or 384", plateSize)
    .option(
      "--control-wells <count>",
      "how many of a plate's last wells to leave for controls; by default 2",
      wholeNumber(0),
    );
  addCtOptions(command);
  addOutcomeOptions(command, "a list of results that was kept for gpta plan");
  addViewOptions(command)
    .addHelpText(
      "after",
      examples("run start monday.json samples.csv --label MON --max-pool 10 --out round-1.xlsx"),
    )
    .action(async (path, file, options) => (await commands()).start(path, file, options));
}

function addRecord(run: Command): void {
  const command = run
    .command("record")
    .description("record results, and say what to test next")
    .argument("<run>", RUN_FILE)
    .argument(
      "<results...>",
      "such as T3=pos, T4=neg or T5=invalid; or a file of results, or - for standard input",
    )
    .option("--correct", "let a result replace an earlier one; T3=retracted takes one back")
    .option("--skip-unknown", "pass over the ids in a file that are not in the run")
    .option("--column <column>", "the column of results, by its header, number or letter")
    .option("--id-column <column>", "the column of the tests' or the samples' ids, likewise")
    .option(
      "--ignore-columns <columns>",
      "columns that have no bearing on the results, such as Status,Note",
      nameList,
    )
    .option("--sheet <sheet>", "the sheet of a workbook, by its name or number")
    .option("--same-run", "vouch that a file with only bare ids, such as T3, is of this run")
    .option("--plate <plate>", "the plate that results by well are of, if the file does not name it");
  addViewOptions(addCtOptions(command))
    .addHelpText(
      "after",
      examples(
        "run record monday.json round-1.xlsx --out round-2.xlsx",
        "run record monday.json T3=neg --correct",
      ),
    )
    .action(async (path, results, options) => (await commands()).record(path, results, options));
}

function addSampleCommands(run: Command): void {
  const add = run
    .command("add")
    .description("add late samples, which are pooled among themselves")
    .argument("<run>", RUN_FILE);
  addColumnOptions(addUnitOptions(add))
    .option("--prevalence <risk>", "the risk of every sample that has none; by default, the run's")
    .option("--no-chance-of-good", "the numbers are risks, though the run's were chances of being good");
  addViewOptions(add).action(async (path, file, options) => (await commands()).add(path, file, options));

  const withdraw = run
    .command("withdraw")
    .description("take samples out of the run")
    .argument("<run>", RUN_FILE)
    .argument("<ids...>", "the samples' ids")
    .option("--undo", "bring withdrawn samples back");
  addViewOptions(withdraw).action(async (path, ids, options) =>
    (await commands()).withdraw(path, ids, options),
  );

  const retest = run
    .command("retest")
    .description("put samples up alone, whatever their results so far")
    .argument("<run>", RUN_FILE)
    .argument("<ids...>", "the samples' ids")
    .option("--undo", "take the request back");
  addViewOptions(retest).action(async (path, ids, options) => (await commands()).retest(path, ids, options));
}

export function addRun(program: Command): void {
  const run = program
    .command("run")
    .description("keep a lab's run in a file: its pools, its results and each sample's result")
    .addHelpText(
      "after",
      examples(
        "run start monday.json samples.csv --max-pool 10",
        "run record monday.json T1=neg T2=pos",
        "run show monday.json --out sheet.xlsx",
      ),
    );
  addStart(run);
  addRecord(run);
  addViewOptions(
    run
      .command("show")
      .description("say where the run stands, and write its worksheet")
      .argument("<run>", RUN_FILE),
  ).action(async (path, options) => (await commands()).show(path, options));
  addSampleCommands(run);
}
