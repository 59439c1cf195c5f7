import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (index: number) => sorted[index] ?? Number.NaN;
  return (at((sorted.length - 1) >> 1) + at(sorted.length >> 1)) / 2;
}

export interface Rounds {
  readonly warmUp: number;
  readonly measured: number;
}

/** Takes turns among the measurements, so that a drift of the machine meets all alike, and gives their medians. */
export async function alternate(
  measurements: readonly (() => number | Promise<number>)[],
  rounds: Rounds,
): Promise<number[]> {
  const series = measurements.map((measure) => ({ measure, values: [] as number[] }));
  for (let round = 0; round < rounds.warmUp + rounds.measured; round++) {
    for (const { measure, values } of series) values.push(await measure());
  }
  return series.map(({ values }) => median(values.slice(rounds.warmUp)));
}

/** A process that answers each line with a number. */
export interface Server {
  ask(request: string): Promise<number>;
  close(): void;
}

export function startServer(command: string, args: readonly string[]): Server {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${request}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`${command} ${args.join(' ')} ended without an answer.`);
      return Number(value);
    },
    close: () => child.stdin.end(),
  };
}

/** A script of ours as a server. It may collect garbage between runs. */
export function startScript(script: URL, args: readonly string[]): Server {
  return startServer(process.execPath, ['--expose-gc', fileURLToPath(script), ...args]);
}
