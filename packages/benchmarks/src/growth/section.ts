import { alternate, startScript } from '../measuring.js';
import { type Report, times } from '../report.js';
import { INPUTS, JOBS } from './inputs.js';

/** The small input is 2 MB, so that what is built from it outgrows V8's young generation as the large one does. */
const SCALE = 4;
const LIMIT = 12;

async function measure(input: string, job: string, report: Report): Promise<string> {
  const server = startScript(new URL('./serve.js', import.meta.url), [input, job]);
  try {
    const sizes = [SCALE, SCALE * 10].map((scale) => () => server.ask(String(scale)));
    const [small = 0, large = 0] = await alternate(sizes, report.rounds);
    return report.target(times(large / small), large / small <= LIMIT);
  } finally {
    server.close();
  }
}

export async function growth(report: Report): Promise<void> {
  report.table('Time for 20 MB over time for 2 MB', ...Object.keys(JOBS));
  for (const input of Object.keys(INPUTS)) {
    const cells: string[] = [];
    for (const job of Object.keys(JOBS))
      cells.push(report.wants(`${job} ${input}`) ? await measure(input, job, report) : '');
    report.row(input, ...cells);
  }
}
