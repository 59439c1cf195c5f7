// Usage: main.js [SUITE...] [--filter REGEX] [--jobs N] [--verbose]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { knownFailuresFile } from './harness/data.js';
import { countPassed, judge, type KnownFailures } from './harness/judge.js';
import { runSuite } from './harness/run-suite.js';
import type { Suite } from './harness/suite.js';

const SHOWN_PROBLEMS = 40;
const SHOWN_CHARACTERS = 600;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { filter: { type: 'string' }, jobs: { type: 'string' }, verbose: { type: 'boolean' } },
});

// The sources name the suites: a build leaves the output of a removed file behind.
const available = readdirSync(new URL('../src/suites', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));

function readKnownFailures(name: string): KnownFailures {
  const file = knownFailuresFile(name);
  return new Map(existsSync(file) ? Object.entries<string>(JSON.parse(readFileSync(file, 'utf8'))) : []);
}

async function report(name: string): Promise<boolean> {
  if (!available.includes(name)) throw new Error(`No such suite. There are: ${available.join(', ')}.`);
  const started = performance.now();
  const { suite }: { suite: Suite } = await import(`./suites/${name}.js`);
  const { verdicts, notes } = await runSuite(name, {
    filter: options.filter,
    jobs: Number(options.jobs ?? Math.min(availableParallelism(), 4)),
    timeout: suite.timeout ?? 60,
    heap: suite.heap ?? 2048,
  });
  const problems = judge(verdicts, readKnownFailures(name), options.filter === undefined ? suite : undefined);
  const passed = countPassed(verdicts);
  const share = (Math.floor((passed / (verdicts.length || 1)) * 10_000) / 100).toFixed(2);
  const seconds = ((performance.now() - started) / 1000).toFixed(0);
  console.log(
    `${problems.length ? 'FAIL' : 'ok  '} ${name}: ${passed} of ${verdicts.length} (${share}%), ${seconds} s`,
  );
  const shown = options.verbose ? problems : problems.slice(0, SHOWN_PROBLEMS).map((p) => p.slice(0, SHOWN_CHARACTERS));
  for (const line of [...notes.sort(), ...shown]) console.log(`     ${line}`);
  if (shown.length < problems.length) console.log(`     and ${problems.length - shown.length} more (--verbose)`);
  return problems.length === 0;
}

for (const name of positionals.length > 0 ? positionals : available) {
  const passed = await report(name).catch((error: Error) => console.log(`FAIL ${name}: ${error.message}`));
  if (!passed) process.exitCode = 1;
}
