// Runs once around all tests. It says which tests are left out, and with GPTA_REQUIRE_PROGRAMS=1 leaves none out.
import { hasProgram, PROGRAMS, type Program } from "./programs.js";

export default function reportMissingPrograms(): () => void {
  const missing = (Object.keys(PROGRAMS) as Program[]).filter((program) => !hasProgram(program));
  const lines = missing.map((program) => {
    const { tests, debian, setting } = PROGRAMS[program];
    return `Left out the tests of ${tests}. To add them, install Debian's ${debian}, or set ${setting}.`;
  });
  if (lines.length > 0 && process.env.GPTA_REQUIRE_PROGRAMS === "1") throw new Error(lines.join("\n"));
  return () => {
    for (const line of lines) console.log(line);
  };
}
