import { floats, InputError } from "@gpta/core";
import { findClaim, upTo } from "@gpta/verify/checks";
import { example } from "../evidence/examples.js";
import { atRandom, atTheEnds, type Domain, onAGrid } from "../evidence/vectors.js";
import { CLAIMS } from "../list.js";
import type { Example } from "../report.js";
import { attempt, type Hit, shrink } from "./shrink.js";

const DEFAULT_TIMEOUT_SECONDS: number = 20;
const GRID_VECTORS: number = 500;
const MAX_GRID_POINTS: number = 25;
/** For each number of units. */
const RANDOM_VECTORS: number = 20_000;

/** Where and how long `search` looks. */
export interface SearchOptions {
  /** The number of units. By default, every size up to the claim's usual one, in turn. */
  readonly n?: number;
  readonly seed?: number;
  readonly timeoutSeconds?: number;
}

type Source = "ends" | "grid" | "random";

/** What a search did. Finding nothing proves nothing. */
export interface SearchResult {
  readonly claim: string;
  readonly found: boolean;
  /** Confirmed exactly, and shrunk to few units and short decimals. */
  readonly counterexample: Example | null;
  /** How many vectors were tried. */
  readonly tried: number;
  readonly triedBySource: Readonly<Record<Source, number>>;
  /** The numbers of units that were tried. */
  readonly sizes: readonly number[];
  readonly seed: number;
  readonly timedOut: boolean;
}

/** The most grid points that keep the sorted vectors on them, C(points + n − 1, n), within bounds. */
function gridPoints({ equal }: Domain, n: number): number {
  let points = 1;
  for (
    let vectors = n + 1;
    points < MAX_GRID_POINTS && (equal || vectors <= GRID_VECTORS);
    vectors *= (points + n) / points
  )
    points++;
  return points;
}

function* candidates(domain: Domain, n: number, seed: number): Iterator<readonly [Source, number[]]> {
  for (const p of atTheEnds(domain, n)) yield ["ends", p];
  // Grid and random vectors take turns, so that a short search sees both.
  const grid = [...onAGrid(domain, n, gridPoints(domain, n))];
  let drawn = 0;
  for (const p of atRandom(domain, n, seed)) {
    if (drawn < grid.length) yield ["grid", grid[drawn]!];
    yield ["random", p];
    if (++drawn === RANDOM_VECTORS) return;
  }
}

/** Looks for a counterexample to a claim that compares two procedures. It blocks until it is done. */
export function search(id: string, options: SearchOptions = {}): SearchResult {
  const { n, seed = 1, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const { contest } = findClaim(CLAIMS, id);
  if (!contest) {
    const searchable = CLAIMS.filter((claim) => claim.contest).map((claim) => claim.id);
    throw new InputError(
      `${id} does not compare two procedures, so there is nothing to search. These do: ${searchable.join(", ")}.`,
    );
  }
  const {
    domain,
    sizes: { from, usual, most },
  } = contest;
  if (n !== undefined && !(Number.isInteger(n) && n >= from && n <= most)) {
    throw new InputError(
      `${id} can be searched with ${from} to ${most} units, not ${n}. Choose --n between those.`,
    );
  }

  const deadline = performance.now() + timeoutSeconds * 1000;
  const inTime = (): boolean => performance.now() < deadline;
  const streams = (n === undefined ? upTo(from, usual) : [n]).map((size) => candidates(domain, size, seed));
  const triedBySource = { ends: 0, grid: 0, random: 0 };
  const sizes = new Set<number>();
  let hit: Hit | undefined;
  while (!hit && streams.length > 0 && inTime()) {
    const stream = streams.shift()!;
    const next = stream.next();
    if (next.done) continue;
    streams.push(stream);
    const [source, p] = next.value;
    if (!domain.contains(floats, p)) continue;
    triedBySource[source]++;
    sizes.add(p.length);
    hit = attempt(contest, p);
  }

  const smallest = hit && shrink(contest, hit, inTime);
  return {
    claim: id,
    found: smallest !== undefined,
    counterexample: smallest ? example(smallest.exact, ...smallest.worked) : null,
    tried: triedBySource.ends + triedBySource.grid + triedBySource.random,
    triedBySource,
    sizes: [...sizes].sort((a, b) => a - b),
    seed,
    timedOut: !hit && streams.length > 0,
  };
}
