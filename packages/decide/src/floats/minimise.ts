// The simplex method of Nelder and Mead. It needs no derivative, and only compares its points.

/** Walks downhill from a start for as long as `goesOn` allows, and gives the lowest point that it has met. */
export function minimise<T>(
  start: readonly number[],
  steps: readonly number[],
  evaluate: (place: readonly number[]) => T,
  order: (a: T, b: T) => number,
  goesOn: () => boolean,
): T {
  const at = (place: readonly number[]) => ({ place, value: evaluate(place) });
  type Corner = ReturnType<typeof at>;
  const isBelow = (a: Corner, b: Corner): boolean => order(a.value, b.value) < 0;
  const between = (from: readonly number[], to: Corner, part: number): Corner =>
    at(from.map((x, i) => x + part * (to.place[i]! - x)));

  let corners = [start, ...start.map((x, i) => start.with(i, x + steps[i]!))].map(at);
  for (;;) {
    corners.sort((a, b) => order(a.value, b.value));
    const [best, worst] = [corners[0]!, corners.at(-1)!];
    if (!goesOn() || best.place.every((x, i) => Math.abs(x - worst.place[i]!) < 1e-15)) return best.value;
    const kept = corners.slice(0, -1);
    const centre = start.map((_, i) => kept.reduce((sum, { place }) => sum + place[i]!, 0) / kept.length);
    const mirrored = between(centre, worst, -1);
    if (isBelow(mirrored, best)) {
      const further = between(centre, worst, -2);
      corners = [...kept, isBelow(further, mirrored) ? further : mirrored];
    } else if (isBelow(mirrored, kept.at(-1)!)) corners = [...kept, mirrored];
    else {
      const nearer = between(centre, worst, isBelow(mirrored, worst) ? -0.5 : 0.5);
      corners = isBelow(nearer, worst)
        ? [...kept, nearer]
        : corners.map((one) => (one === best ? one : between(best.place, one, 0.5)));
    }
  }
}
