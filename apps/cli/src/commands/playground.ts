import type { Command } from "commander";
import { examples, forceOption } from "../options.js";

export function addPlayground(program: Command): void {
  program
    .command("playground")
    .description("write one web page that proves statements in the browser, offline")
    .option("--out <file>", "the file to write", "playground.html")
    .addOption(forceOption())
    .addHelpText("after", examples("playground --out playground.html"))
    .action(async (options: { out: string; force?: boolean }) => {
      await (await import("../proving/playground.js")).writePlayground(options);
    });
}
