// Node reserves 10 GB of addresses for each WebAssembly memory, such as z3's and HiGHS's, which `ulimit -v` may forbid.
import { spawn } from "node:child_process";
import { once } from "node:events";

/** With it, Node checks each access in place of the reservation. That is slower, so it is not the default. */
const FLAG: string = "--disable-wasm-trap-handler";

declare const WebAssembly: { Memory: new (pages: { initial: number }) => unknown };

export function lacksAddressSpace(): boolean {
  try {
    new WebAssembly.Memory({ initial: 1 });
    return false;
  } catch {
    return !process.env.NODE_OPTIONS?.includes(FLAG);
  }
}

/** Runs this command in a Node that needs no such room, as will z3's processes, and ends as that does. */
export async function rerunInLessSpace(): Promise<never> {
  const env = { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${FLAG}` };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    env,
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, "exit");
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(code);
}
