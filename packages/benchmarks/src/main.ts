// Usage: main.js [throughput|memory|growth|start-up|cores|limits]... [--filter REGEX] [--rounds N]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { growth } from './growth/section.js';
import { limits } from './limits/section.js';
import { memory } from './memory/section.js';
import { consoleReport } from './report.js';
import { cores } from './start-up/cores.js';
import { startUp } from './start-up/section.js';
import { throughput } from './throughput/section.js';

const SECTIONS = new Map(Object.entries({ throughput, memory, growth, 'start-up': startUp, cores, limits }));

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { filter: { type: 'string' }, rounds: { type: 'string' } },
});
const report = consoleReport(new RegExp(options.filter ?? ''), { warmUp: 1, measured: Number(options.rounds ?? 5) });

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : SECTIONS.keys()) {
  const section = SECTIONS.get(name);
  if (!section) throw new Error(`No section is called ${name}. There are: ${[...SECTIONS.keys()].join(', ')}.`);
  await section(report);
}
