/** A photo's place in a row. */
export interface Seat {
  /** Its part of the row's width. */
  share: number;
  /** How many photos the row has, and its width over its height. */
  count: number;
  rowShape: number;
}

const MOST_IN_A_ROW = 5;

/** Cuts photos, in their order, into full rows whose shapes are as near to `ideal` as can be. A shape is width over height. */
export function inRows(shapes: number[], ideal: number): Seat[] {
  const sum = (from: number, to: number): number => shapes.slice(from, to).reduce((total, shape) => total + shape, 0);
  // For the first n photos: the least cost, and where their last row then starts.
  const best = [{ cost: 0, start: 0 }];
  for (let end = 1; end <= shapes.length; end++) {
    const starts = Array.from({ length: Math.min(end, MOST_IN_A_ROW) }, (_, n) => end - 1 - n);
    const ways = starts.map((start) => ({
      start,
      cost: (best[start]?.cost ?? 0) + (end - start) * Math.log(sum(start, end) / ideal) ** 2,
    }));
    best.push(ways.reduce((a, b) => (b.cost < a.cost ? b : a)));
  }
  const seats: Seat[] = [];
  for (let end = shapes.length; end > 0; end = best[end]?.start ?? 0) {
    const start = best[end]?.start ?? 0;
    const rowShape = sum(start, end);
    seats.unshift(
      ...shapes.slice(start, end).map((shape) => ({ share: shape / rowShape, count: end - start, rowShape })),
    );
  }
  return seats;
}
