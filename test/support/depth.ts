// `npm test` runs a few seeds of each random test. `npm run test:long` runs many others of those named "…, seed N".
const isLong = import.meta.env.MODE === "long";

export const seeds = (few, many) => (isLong ? Array.from({ length: many }, (_, n) => 100 + n) : few);

export const rounds = (few, many) => (isLong ? many : few);
