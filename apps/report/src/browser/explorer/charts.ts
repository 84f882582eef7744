// The explorer's three plots.
import { line } from "d3-shape";
import { html, svg, type TemplateResult } from "lit-html";
import { decimal } from "../../words.js";
import type { Curves, Exploration } from "../../worker/explore.js";
import { across, chart, FRAME, upwards } from "../chart.js";
import type { View } from "../views.js";

type Point = Curves["points"][number];

export function key(side: "gpta" | "rival", name: string): View {
  return html`<span class="key ${side}">${name}</span>`;
}

export function distributions({ gpta, rival }: Exploration, rivalName: string): View {
  const sides = [["gpta", gpta.distribution] as const, ["rival", rival.distribution] as const];
  const possible = sides.flatMap(([, chances]) => [...chances.keys()].filter((tests) => chances[tests]! > 0));
  const [fewest, most] = [Math.min(...possible), Math.max(...possible)];
  const ticks = Array.from({ length: most - fewest + 1 }, (_, i) => fewest + i);
  const x = across(fewest - 0.6, most + 0.6);
  const y = upwards([0, ...gpta.distribution, ...rival.distribution]);
  const width = Math.min(22, 0.36 * (x(1) - x(0)));
  const bars = sides.map(([side, chances], i) =>
    ticks.map((tests) => {
      const chance = chances[tests] ?? 0;
      return svg`<rect class="${side}" x=${x(tests) + (i ? 1 : -width - 1)} y=${y(chance)} width=${width} height=${y(0) - y(chance)}>
        <title>${tests} tests: ${decimal(chance, 4)}</title></rect>`;
    }),
  );
  const inWords = ticks
    .map(
      (tests) =>
        `${tests} tests: ${sides.map(([, chances]) => decimal(chances[tests] ?? 0, 3)).join(" and ")}`,
    )
    .join("; ");
  return html`<figure id="distribution">
    ${chart({ scale: x, title: "tests", ticks }, { scale: y, title: "probability" }, `The GPTA and ${rivalName}. ${inWords}`, bars)}
    <figcaption>The number of tests on your units, for ${key("gpta", "the GPTA")} and ${key("rival", rivalName)}.</figcaption>
  </figure>`;
}

export function costCurves({ n, range, points }: Curves): View {
  const x = across(points[0]!.p, points.at(-1)!.p);
  const band = svg`<rect class="band" x=${x(range[0])} y=${FRAME.top} width=${x(range[1]) - x(range[0])} height=${FRAME.bottom - FRAME.top}/>
    <text class="title" x=${x((range[0] + range[1]) / 2)} y=${FRAME.top + 14} text-anchor="middle">the range</text>`;
  const plot = (
    title: string,
    description: string,
    series: Record<string, (point: Point) => number>,
  ): View => {
    const y = upwards(Object.values(series).flatMap((value) => points.map(value)));
    const curves: TemplateResult[] = Object.entries(series).map(
      ([side, value]) =>
        svg`<path class="curve ${side}" d=${line<Point>(
          ({ p }) => x(p),
          (point) => y(value(point)),
        )(points)}/>`,
    );
    return chart({ scale: x, title: "p" }, { scale: y, title }, description, [band, curves]);
  };
  const ends = range.map((end) => decimal(end, 3)).join(" to ");
  return html`<figure id="costs">
      ${plot("expected tests", `Cost against p. The two curves meet from ${ends}.`, { gpta: ({ gpta }) => gpta, rival: ({ best }) => best })}
      <figcaption>The cost of ${n} units with the same <i>p</i>, for ${key("gpta", "the GPTA")} and ${key("rival", "the best nested procedure")}.</figcaption>
    </figure>
    <figure id="excess">
      ${plot("tests lost by pairs", `The gap between the two costs is zero from ${ends}.`, { gpta: ({ gpta, best }) => Number((gpta - best).toFixed(9)) })}
      <figcaption>The gap between those curves. Below the range larger groups win, and above it single tests do.</figcaption>
    </figure>`;
}
