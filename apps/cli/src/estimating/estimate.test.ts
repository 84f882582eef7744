import { join } from "node:path";
import { expect, test } from "vitest";
import { gpta, scratchFolder } from "../testing/gpta.js";

const folder = scratchFolder();

test("a table gives each group's estimate, and ends with the pool size that suits", () => {
  const input = "site,size,pools,positive\nN,5,10,1\nN,10,20,2\nN,50,8,3\nS,50,4,4\n";
  const flags = ["estimate", "-", "--by", "site", "--sensitivity", "95%", "--specificity", "0.99"];
  expect(gpta([...flags, "--json"], { input }).json().groups).toMatchObject([
    { group: "N", pools: 38, positive: 6, samples: 650, estimate: expect.closeTo(0.0103158849, 9) },
    { group: "S", mle: 1, high: 1 },
  ]);
  expect(gpta(flags, { input }).stdout.replace(/\s+/g, " ")).toMatch(
    /N 38 6 650 1.03% 0.426% to 2.31% .*too large.* for: S\. .*best pool size is \d+/,
  );
});

test("a run gives its first pools, under its own assay, and counts once", () => {
  const run = join(folder, "run.json");
  const input = "A\nB\nC\nD\n";
  gpta(["run", "start", run, "-", "--prevalence", "5%", "--pool-size", "2", "--specificity", "0.99"], {
    input,
  });
  expect(gpta(["estimate", run])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nothing to estimate"),
  });
  gpta(["run", "record", run, "T1=pos", "T2=neg"]);
  const [group] = gpta(["estimate", run, "--json"]).json().groups;
  expect(group).toMatchObject({
    pools: 2,
    positive: 1,
    samples: 4,
    mle: expect.closeTo(1 - Math.sqrt(0.5 / 0.99), 9),
  });
  expect(gpta(["estimate", run, run])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("count twice"),
  });
});
