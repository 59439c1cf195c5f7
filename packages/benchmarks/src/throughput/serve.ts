// One contestant in a process of its own. Each line on standard input asks for a figure, printed as a line.
import { Session } from 'node:inspector/promises';
import { createInterface } from 'node:readline';
import { makeWorkload, type WorkloadName } from '../workloads/workload.js';
import { type Contestant, sum, type Trial, time } from './contestant.js';

/** The share of a CPU profile's samples that fall in saxes' own code. */
async function shareOfSaxes({ run }: Trial<unknown>): Promise<number> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  run();
  const { nodes } = (await session.post('Profiler.stop')).profile;
  const inSaxes = nodes.filter(({ callFrame }) => callFrame.url.endsWith('/saxes.js'));
  return sum(inSaxes, (node) => node.hitCount ?? 0) / sum(nodes, (node) => node.hitCount ?? 0);
}

const [side, name = '', workload, megabytes] = process.argv.slice(2);
const { contestants }: { contestants: Record<string, Contestant> } = await import(`./${side}.js`);
// The parent passes a key of WORKLOADS.
const prepared = await contestants[name]?.(makeWorkload(workload as WorkloadName, Number(megabytes)));
if (!prepared) throw new Error(`No contestant is called ${name}.`);

for await (const request of createInterface({ input: process.stdin })) {
  console.log(request === 'profile' ? await shareOfSaxes(prepared) : time(prepared));
}
