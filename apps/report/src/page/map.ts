// The claims as a dependency graph.
import { Graph, layout, type Point } from "@dagrejs/dagre";
import type { ClaimResult } from "@gpta/verify/replay";
import { claimAnchor } from "../anchors.js";
import { html, type Markup } from "./html.js";
import { section, statusLabel, statusText } from "./parts.js";
import { isOurs, type Run } from "./run.js";

/** In pixels. A wider map does not fit a phone. */
const PHONE_WIDTH: number = 390;
const NODE_HEIGHT: number = 42;
/** The advance of one character of a node's id, which is set in a monospaced font. */
const CHARACTER_WIDTH: number = 7.3;

/** A star marks a claim that assumes something. */
function star({ assumes, status }: ClaimResult): string {
  return assumes.length > 0 && status !== "refuted" ? " *" : "";
}

function nodeWidth(claim: ClaimResult): number {
  return (
    Math.ceil(Math.max(claim.id.length, (statusText(claim) + star(claim)).length + 2) * CHARACTER_WIDTH) + 20
  );
}

function node(claim: ClaimResult, centre: Point): Markup {
  const width = nodeWidth(claim);
  const corner = `${Math.round(centre.x - width / 2)} ${Math.round(centre.y - NODE_HEIGHT / 2)}`;
  return html`<a class="node ${claim.status}" href="${claimAnchor(claim.id)}" data-claim="${claim.id}"
    aria-label="${claim.id}: ${statusText(claim)}"><g transform="translate(${corner})">
    <title>${claim.title}</title>
    <rect width="${width}" height="${NODE_HEIGHT}" rx="3"/>
    <text class="name" x="10" y="17">${claim.id}</text>
    <use href="#shape-${claim.status}" x="9.5" y="24.5" width="10" height="10"/>
    <text class="word" x="24" y="33.5">${statusText(claim)}${star(claim)}</text>
  </g></a>`;
}

/** A curve that leaves and meets each point level, from left to right. */
function curve(points: readonly Point[]): string {
  return points
    .map(({ x, y }, i) => {
      const from = points[i - 1];
      if (!from) return `M${x} ${y}`;
      const middle = (from.x + x) / 2;
      return `C${middle} ${from.y} ${middle} ${y} ${x} ${y}`;
    })
    .join("");
}

/** Whether a user's claim names another under `uses`, and has a certificate that does without it. */
function isSpared({ id }: ClaimResult, { certificates: [own] }: ClaimResult, run: Run): boolean {
  return run.report.source !== undefined && own !== undefined && !own.uses?.includes(id);
}

function drawing(run: Run, edges: readonly (readonly [number, number])[]): Markup {
  const { claims } = run.report;
  const graph = new Graph().setGraph({
    rankdir: "LR",
    nodesep: 16,
    edgesep: 10,
    ranksep: 52,
    marginx: 4,
    marginy: 4,
  });
  const linked = [...new Set(edges.flat())].sort((a, b) => a - b);
  for (const i of linked) graph.setNode(`${i}`, { width: nodeWidth(claims[i]!), height: NODE_HEIGHT });
  for (const [from, to] of edges) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);
  const side = (i: number, sign: number): Point => {
    const { x, y, width } = graph.node(`${i}`);
    return { x: x + (sign * width) / 2, y };
  };
  const arrows = edges.map(([from, to]) => {
    const bends: Point[] = graph.edge(`${from}`, `${to}`).points.slice(2, -2);
    const end = side(to, -1);
    const path = curve([side(from, 1), ...bends, { x: end.x - 7, y: end.y }]);
    const spared = isSpared(claims[from]!, claims[to]!, run) && html`stroke-dasharray="3 3" data-spared`;
    return html`<path class="edge" d="${path}h6m-5-3l5 3l-5 3" ${spared} data-from="${claims[from]!.id}" data-to="${claims[to]!.id}"/>`;
  });
  const { width, height } = graph.graph();
  return html`<div class="scrolls wide"><svg class="graph" viewBox="0 0 ${width} ${height}" style="--width:${width}px"
    role="group" aria-label="The claims that depend on each other">
    ${arrows}${linked.map((i) => node(claims[i]!, graph.node(`${i}`)))}
  </svg></div>
  ${width > PHONE_WIDTH && html`<p class="aside centred sideways">Scroll sideways for the rest of the map.</p>`}`;
}

function alone(claim: ClaimResult): Markup {
  return html`<a class="node ${claim.status}" href="${claimAnchor(claim.id)}" data-claim="${claim.id}" title="${claim.title}">
    <span class="name">${claim.id}</span> <span>${statusLabel(claim)}${star(claim)}</span>
  </a>`;
}

export function map(run: Run): Markup {
  const { claims } = run.report;
  const edges = claims.flatMap(({ dependsOn }, to) =>
    claims.flatMap(({ id }, from) => (dependsOn.includes(id) ? [[from, to] as const] : [])),
  );
  const single = claims.filter((_, i) => !edges.some((edge) => edge.includes(i)));
  return section(
    "map",
    "The map of the proof",
    html`<p>
      ${
        isOurs(run)
          ? "An arrow leads from a claim to one whose proof here uses it, which may not be the paper’s own route."
          : "An arrow leads from a claim to one that names it under “uses”. It is dashed if the certified proof does without it."
      }
      No claim is rated higher than what it rests on.
      ${claims.some(star) && "A star marks a claim that assumes a modelling step, which its entry gives and argues."}
    </p>
    <figure>
      ${edges.length > 0 && drawing(run, edges)}
      ${single.length > 0 && html`<figcaption>Claims that stand by themselves</figcaption><div class="single">${single.map(alone)}</div>`}
    </figure>`,
  );
}
