// Each line on standard input is a share and the name of a trial of the limits. The answer is its milliseconds.
import { createInterface } from 'node:readline';
import { acceptances, refusals, runaways } from '@xml/conformance/limits';
import { time } from '../throughput/contestant.js';

for await (const request of createInterface({ input: process.stdin })) {
  const [share, name]: [number, string] = JSON.parse(request);
  const run = refusals.get(name) ?? runaways.get(name) ?? acceptances.get(name)?.(share);
  if (!run) throw new Error(`No trial is called ${name}.`);
  // A trial throws if its outcome is wrong, which leaves nothing to check.
  console.log(time({ run, check() {} }));
}
