import { availableParallelism } from 'node:os';
import { runXmlkit } from '@xml/conformance';
import { alternate } from '../measuring.js';
import { milliseconds, type Report, times } from '../report.js';
import { makeWorkload, writeCached } from '../workloads/workload.js';

const FILES = 100;
const MEGABYTES = 2;

export async function cores(report: Report): Promise<void> {
  const { documents, schemaFile } = makeWorkload('orders', MEGABYTES);
  const files = Array.from({ length: FILES }, (_, index) =>
    writeCached(`batch-${index}.xml`, Buffer.concat(documents)),
  );
  // The command fails unless every file is valid.
  const timed = (options: readonly string[]) => () => {
    const started = performance.now();
    runXmlkit(['validate', ...files, '--schema', schemaFile, ...options]);
    return performance.now() - started;
  };
  const [one = 0, all = 0] = await alternate([timed(['--jobs', '1']), timed([])], report.rounds);
  report.table('`xmlkit validate`', 'One thread', `By default, on ${availableParallelism()} cores`, 'Gain');
  report.row(`${FILES} files of ${MEGABYTES} MB`, milliseconds(one), milliseconds(all), times(one / all));
}
