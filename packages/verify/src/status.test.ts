import { expect, it } from "vitest";
import { capped, conclusionOf } from "./status.js";

const found = (status, more = {}) => ({ status, checkedBy: [], ...more });

it("takes the status from the evidence, which no cross-check can raise", () => {
  expect(conclusionOf([found("tested"), found("proved")]).status).toBe("tested");
  expect(conclusionOf([found("bounded", { maxN: 4 }), found("bounded", { maxN: 9 })])).toEqual({
    status: "bounded",
    maxN: 4,
  });
  expect(conclusionOf([found("proved"), found("tested")]).status).toBe("proved");
});

it("lets any check overturn a proof", () => {
  expect(conclusionOf([found("proved"), found("unknown", { reason: "late" })])).toEqual({
    status: "unknown",
    reason: "late",
  });
  expect(conclusionOf([found("proved"), found("unknown"), found("refuted")]).status).toBe("refuted");
});

it.each([
  [{ status: "proved" }, { status: "proved" }, { status: "proved" }],
  [{ status: "proved" }, { status: "bounded", maxN: 5 }, { status: "bounded", maxN: 5 }],
  [
    { status: "bounded", maxN: 6 },
    { status: "bounded", maxN: 5 },
    { status: "bounded", maxN: 5 },
  ],
  [{ status: "bounded", maxN: 6 }, { status: "tested" }, { status: "tested" }],
  [{ status: "tested" }, { status: "proved" }, { status: "tested" }],
  [{ status: "refuted" }, { status: "unknown" }, { status: "refuted" }],
  [
    { status: "proved" },
    { status: "refuted" },
    { status: "unknown", reason: "it depends on other, which is refuted" },
  ],
  [
    { status: "tested" },
    { status: "unknown" },
    { status: "unknown", reason: "it depends on other, which is unknown" },
  ],
])("caps %j by a dependency that is %j", (own, used, expected) => {
  expect(capped(own, [{ id: "other", ...used }])).toEqual(expected);
});
