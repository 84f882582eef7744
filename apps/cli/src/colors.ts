import picocolors from "picocolors";

/** Colour only on a terminal, or with FORCE_COLOR. Left to itself, picocolors also colours pipes in CI and on Windows. */
export const colors: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  picocolors.isColorSupported && (process.stdout.isTTY === true || (process.env.FORCE_COLOR ?? "0") !== "0"),
);
