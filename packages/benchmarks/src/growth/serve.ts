// One job on one kind of input, in a process of its own. Each line on standard input is a scale to time it at.
import { createInterface } from 'node:readline';
import { time } from '../throughput/contestant.js';
import { INPUTS, JOBS } from './inputs.js';

// The parent passes keys of the two tables.
const input = INPUTS[process.argv[2] as keyof typeof INPUTS];
const prepare = JOBS[process.argv[3] as keyof typeof JOBS](input.schema);

for await (const scale of createInterface({ input: process.stdin })) {
  console.log(time(prepare(Buffer.from(input.document(Number(scale))))));
}
