/** Runs `work` on each item, at most `limit` at a time. After a failure no more are started, and the rest are awaited. */
export async function eachAtOnce<T>(items: T[], limit: number, work: (item: T) => unknown): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length) await work(items[next++] as T);
    } catch (thrown) {
      next = items.length;
      throw thrown;
    }
  };
  for (const outcome of await Promise.allSettled(Array.from({ length: limit }, lane))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
}

/** Gives a function that starts each piece of work only when the one before it has ended. */
export function oneAtATime(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const next = last.then(work);
    last = next.catch(() => undefined);
    return next;
  };
}
