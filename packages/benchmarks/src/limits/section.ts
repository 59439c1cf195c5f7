import { fileURLToPath } from 'node:url';
import { acceptances, refusals, runaways } from '@xml/conformance/limits';
import { startServer } from '../measuring.js';
import { milliseconds, type Report, times } from '../report.js';

const REFUSAL_LIMIT = 1000;
/** Eight times the input may take 24 times as long, where a square would take 64. */
const GROWTH_LIMIT = 24;
/** Below this many milliseconds for the whole input, the ratio is noise. */
const TOO_QUICK_TO_TELL = 250;

export async function limits(report: Report): Promise<void> {
  const script = fileURLToPath(new URL('./serve.js', import.meta.url));
  const server = startServer(process.execPath, ['--expose-gc', '--max-old-space-size=256', script]);
  const time = (name: string, share = 1) => server.ask(JSON.stringify([share, name]));

  async function growthOf(name: string): Promise<number> {
    const [small, large] = [await time(name, 1 / 8), await time(name)];
    return large < TOO_QUICK_TO_TELL ? 0 : large / small;
  }

  /** Prints the trials that are over the limit, and the worst of the others. */
  async function rows(
    names: Iterable<string>,
    measure: (name: string) => Promise<number>,
    format: (figure: number) => string,
    limit = Number.POSITIVE_INFINITY,
  ): Promise<void> {
    const figures: [string, number][] = [];
    for (const name of [...names].filter(report.wants)) figures.push([name, await measure(name)]);
    for (const [name, figure] of figures.sort((a, b) => b[1] - a[1])) {
      const isWithin = figure <= limit;
      report.row(isWithin ? `${name}, the worst of the rest` : name, report.target(format(figure), isWithin));
      if (isWithin) break;
    }
  }

  try {
    report.table('Trial, in a 256 MB heap', 'Time to refuse, or growth for eight times the input');
    await rows(refusals.keys(), time, milliseconds, REFUSAL_LIMIT);
    await rows(runaways.keys(), time, milliseconds);
    await rows(acceptances.keys(), growthOf, times, GROWTH_LIMIT);
  } finally {
    server.close();
  }
}
