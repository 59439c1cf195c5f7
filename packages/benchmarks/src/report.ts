import type { Rounds } from './measuring.js';

/** What a section of the benchmarks is given. */
export interface Report {
  readonly rounds: Rounds;
  /** Whether the command line asks for the row with this label. */
  wants(label: string): boolean;
  /** Starts a Markdown table. */
  table(...headings: string[]): void;
  row(...cells: string[]): void;
  /** The text of a cell that says whether a target holds. A miss also sets the exit status. */
  target(text: string, holds: boolean): string;
}

export function consoleReport(filter: RegExp, rounds: Rounds): Report {
  const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
  return {
    rounds,
    wants: (label) => filter.test(label),
    table(...headings) {
      console.log();
      row(...headings);
      row(...headings.map(() => '---'));
    },
    row,
    target(text, holds) {
      if (!holds) process.exitCode = 1;
      return holds ? text : `${text}, missed`;
    },
  };
}

export const milliseconds = (value: number) => `${Math.round(value).toLocaleString('en')} ms`;
export const times = (ratio: number) => `${ratio.toFixed(2)}x`;
