import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { medianSeconds } from "./measure.js";

export const BIN: string = fileURLToPath(new URL("../apps/cli/bin/gpta.js", import.meta.url));
const REPORT_MEMORY: string =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The median wall time and the peak memory of the whole built command, which must end with one of the `exits`. */
export async function measureCommand(
  args: readonly string[],
  runs: number = 3,
  exits: readonly number[] = [0],
): Promise<{ seconds: number; megabytes: number }> {
  let megabytes = 0;
  const seconds = await medianSeconds(() => {
    const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, BIN, ...args], {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    });
    if (!exits.includes(status!)) throw new Error(`gpta ${args.join(" ")} exited with ${status}: ${stderr}`);
    megabytes = Math.max(megabytes, (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6);
  }, runs);
  return { seconds, megabytes };
}
