import type { Command } from "commander";
import { examples } from "../options.js";
import { addUnitOptions } from "../units.js";

export function addEnumerate(program: Command): void {
  addUnitOptions(program.command("enumerate"))
    .description("go through the ordered nested procedures for up to 14 units, exactly")
    .option("--keep-order", "take the units as given, not by rising p")
    .option("--json", "print one JSON document")
    .addHelpText("after", examples("enumerate --p 0.30,0.32,0.34,0.36,0.38"))
    .action(async (file, options) => (await import("../paper/enumerate.js")).runEnumerate(file, options));
}
