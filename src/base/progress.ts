/** Told how far a long piece of work has come. */
export type Progress = (task: string, done: number, total: number) => void;
