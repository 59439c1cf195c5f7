import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Report } from '../report.js';
import type { MemoryFigures } from './job.js';

const JOBS = [
  { job: 'validate', label: 'validate', megabytes: 200 },
  { job: 'stream', label: 'stream records', megabytes: 200 },
  { job: 'keep', label: 'stream, keeping one record in 200', megabytes: 200 },
  { job: 'validate', label: 'validate', megabytes: 2000 },
  { job: 'stream', label: 'stream records', megabytes: 2000 },
];

/** A record is about 1 kB of XML. One that kept its chunk alive would hold 64 kB or more. */
const MOST_PER_RECORD = 8000;

export function memory(report: Report): void {
  report.table('Job, in a 64 MB heap', 'Input', 'Time, with making the input', 'Peak resident set', 'Outcome');
  const script = fileURLToPath(new URL('./job.js', import.meta.url));
  for (const { job, label, megabytes } of JOBS.filter(({ job, megabytes }) => report.wants(`${job} ${megabytes} MB`))) {
    const args = ['--expose-gc', '--max-old-space-size=64', script, job, String(megabytes)];
    const { status, stdout } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const input = `${megabytes.toLocaleString('en')} MB`;
    if (status !== 0) {
      report.row(label, input, '', '', report.target('failed', false));
      continue;
    }
    const { milliseconds, peak, perKeptRecord }: MemoryFigures = JSON.parse(stdout);
    const outcome = job === 'keep' ? `${(perKeptRecord / 1000).toFixed(1)} kB a kept record` : 'completes';
    const time = `${(milliseconds / 1000).toFixed(1)} s`;
    report.row(
      label,
      input,
      time,
      `${Math.round(peak / 1e6)} MB`,
      report.target(outcome, perKeptRecord < MOST_PER_RECORD),
    );
  }
}
