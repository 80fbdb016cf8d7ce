/** Told how far a long piece of work has come. `total` is 0 where it is not known. */
export type Progress = (task: string, done: number, total: number) => void;
