/** What a case reports through. */
export interface Verdicts {
  /** Records one verdict: it passes unless `test` throws. Resolves to whether it passed. */
  check(id: string, test: () => unknown): Promise<boolean>;
  /** Adds a measured figure to the suite's report. */
  note(text: string): void;
}

/** Work that shares its set-up and runs under one time limit. */
export interface Case {
  readonly id: string;
  run(verdicts: Verdicts): unknown;
}

/** The `suite` export of a module in `suites/`. The file's name is the suite's. */
export interface Suite {
  /** Called once in each worker, and again after a time-out, so it lists the same cases each time. */
  cases(): readonly Case[] | Promise<readonly Case[]>;
  /** How many verdicts a whole run gives, where the data fixes that. */
  readonly verdicts?: number;
  /** The share of verdicts that must pass, however many failures are listed. Default: 1. */
  readonly minimum?: number;
  /** Seconds for one case. Default: 60. */
  readonly timeout?: number;
  /** Megabytes of heap for each worker. Default: 2,048. */
  readonly heap?: number;
}

/** A case with one verdict of the same id. */
export function singleCase(id: string, test: (verdicts: Verdicts) => unknown): Case {
  return { id, run: (verdicts) => verdicts.check(id, () => test(verdicts)) };
}

export interface Verdict {
  readonly id: string;
  /** Why it failed, if it did. */
  readonly failure?: string;
}

export interface Outcome {
  readonly verdicts: Verdict[];
  readonly notes: string[];
}
