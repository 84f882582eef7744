// The axes of a plot.
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { html, svg } from "lit-html";
import type { View } from "./views.js";

type Scale = ScaleLinear<number, number>;

const [WIDTH, HEIGHT]: readonly [number, number] = [340, 230];
export const FRAME: Readonly<Record<"left" | "right" | "top" | "bottom", number>> = {
  left: 38,
  right: WIDTH - 14,
  top: 26,
  bottom: HEIGHT - 38,
};

interface Axis {
  readonly scale: Scale;
  readonly title: string;
  readonly ticks?: readonly number[];
  readonly format?: (tick: number) => string;
}

export function across(from: number, to: number): Scale {
  return scaleLinear([from, to], [FRAME.left, FRAME.right]);
}

export function upwards(values: readonly number[]): Scale {
  return scaleLinear([Math.min(...values), Math.max(...values)], [FRAME.bottom, FRAME.top]).nice(5);
}

export function chart(x: Axis, y: Axis, description: string, marks: unknown): View {
  const { left, right, top, bottom } = FRAME;
  return html`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label=${description}>
    ${y.scale.ticks(5).map(
      (tick) => svg`<path class="grid" d="M${left} ${y.scale(tick)}H${right}"/>
        <text x=${left - 6} y=${y.scale(tick) + 4} text-anchor="end">${(y.format ?? y.scale.tickFormat(5))(tick)}</text>`,
    )}
    ${(x.ticks ?? x.scale.ticks(5)).map(
      (tick) => svg`<path class="edge" d="M${x.scale(tick)} ${bottom}v4"/>
        <text x=${x.scale(tick)} y=${bottom + 17} text-anchor="middle">${tick}</text>`,
    )}
    <path class="edge" d="M${left} ${bottom}H${right}"/>
    ${marks}
    <text class="title" x=${(left + right) / 2} y=${HEIGHT - 4} text-anchor="middle">${x.title}</text>
    <text class="title" x="4" y=${top - 13}>${y.title}</text>
  </svg>`;
}
