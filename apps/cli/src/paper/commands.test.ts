import { describe, expect, it } from "vitest";
import { gpta } from "../testing/gpta.js";

describe("enumerate", () => {
  it("reports the only best of 235200 procedures", () => {
    const args = ["enumerate", "--p", "0.30,0.32,0.34,0.36,0.38"];
    const best = "36736741/7812500";
    expect(gpta([...args, "--json"]).json()).toMatchObject({
      schema: 1,
      n: 5,
      method: "all",
      procedures: "235200",
      optimalCount: "1",
      best,
      gpta: best,
      gptaIsOptimal: true,
    });
    expect(gpta(args).stdout).toMatch(/235200[\s\S]*36736741\/7812500.*the only best/);
  });

  it("reads a file, and keeps its order on request", () => {
    const run = gpta(["enumerate", "-", "--keep-order", "--json"], {
      input: "id;risk\na;36%\nb;0,30\nc;0,33\n",
    });
    expect(run.json()).toMatchObject({ best: "2831/1000", gpta: "70559/25000", gptaIsOptimal: true });
  });

  it("refuses 15 units", () => {
    const run = gpta(["enumerate", "--p", new Array(15).fill(0.3).join()]);
    expect([run.status, run.stderr]).toEqual([2, expect.stringMatching(/stops at 14 units/)]);
  });
});

it("keeps a path's control characters from the terminal", () => {
  expect(gpta(["check", "no\u001b[2Jfolder"]).stderr).toMatch(/^no\\u001b\[2Jfolder/);
});

describe("search", () => {
  it("exits 1 with a counterexample", () => {
    const run = gpta(["search", "conjecture-2", "--n", "7", "--timeout", "150", "--json"]);
    expect([run.status, run.json().found, run.json().counterexample.p.length]).toEqual([1, true, 7]);
  });

  it("exits 3 without, and says what it tried", () => {
    const run = gpta(["search", "comment-1b", "--n", "3", "--timeout", "0.3"]);
    expect([run.status, run.stdout]).toEqual([
      3,
      expect.stringMatching(/no proof.\nTried [\d,]+ vectors? with n = 3/),
    ]);
  });
});

it.each(["verify", "check", "enumerate", "search", "prove", "plan", "compare"])(
  "%s has help with an example, and --json",
  (command) => {
    const { status, stdout } = gpta([command, "--help"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(new RegExp(`--json[\\s\\S]*Example[\\s\\S]*gpta ${command}`)),
    ]);
  },
);
