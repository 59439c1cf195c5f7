import { alternate, type Server, startScript } from '../measuring.js';
import { milliseconds, type Report, times } from '../report.js';
import type { WorkloadName } from '../workloads/workload.js';
import { hasJaxb, startJaxb } from './jaxb.js';
import type { contestants as peers } from './peers.js';
import type { contestants as ours } from './xmlkit.js';

interface Race {
  readonly job: keyof typeof ours;
  readonly peer: keyof typeof peers | 'JAXB RI';
  readonly megabytes: number;
  /** How many times as fast we must be on the orders. The other workloads show that the tuning is general. */
  readonly target?: number;
  readonly workloads: readonly WorkloadName[];
}

const ALL = ['orders', 'mixed', 'namespaces', 'messages'] as const;

const RACES: readonly Race[] = [
  { job: 'sax', peer: 'saxes', megabytes: 20, target: 1, workloads: ALL },
  { job: 'dom', peer: 'xmldom', megabytes: 5, target: 2, workloads: ALL },
  { job: 'validate', peer: 'libxml2-wasm', megabytes: 20, target: 1.3, workloads: ALL },
  { job: 'unmarshal', peer: 'fast-xml-parser', megabytes: 20, target: 3, workloads: ALL },
  { job: 'marshal', peer: 'fast-xml-parser builder', megabytes: 20, target: 1.5, workloads: ALL },
  { job: 'xslt', peer: 'xsltproc', megabytes: 5, target: 1, workloads: ['orders'] },
  { job: 'validate', peer: 'xmllint --sax', megabytes: 20, workloads: ['orders'] },
  { job: 'unmarshal', peer: 'JAXB RI', megabytes: 20, workloads: ['orders'] },
  { job: 'marshal', peer: 'JAXB RI', megabytes: 20, workloads: ['orders'] },
];

function startContestant(side: 'xmlkit' | 'peers', name: string, workload: WorkloadName, megabytes: number): Server {
  return startScript(new URL('./serve.js', import.meta.url), [side, name, workload, String(megabytes)]);
}

async function race({ job, peer, megabytes, target }: Race, workload: WorkloadName, report: Report): Promise<void> {
  const xmlkit = startContestant('xmlkit', job, workload, megabytes);
  // Both write the same files as they start, so the second waits for the first.
  await xmlkit.ask('time');
  const rival = peer === 'JAXB RI' ? startJaxb(job, megabytes) : startContestant('peers', peer, workload, megabytes);
  try {
    await rival.ask('time');
    const [mine = 0, theirs = 0] = await alternate([() => xmlkit.ask('time'), () => rival.ask('time')], report.rounds);
    const share = `${Math.round((await xmlkit.ask('profile')) * 100)}%`;
    const goal = target && workload === 'orders' ? report.target(`${target}x`, theirs / mine >= target) : '';
    const label = `${workload}, ${megabytes} MB`;
    report.row(job, label, milliseconds(mine), peer, milliseconds(theirs), times(theirs / mine), goal, share);
  } finally {
    xmlkit.close();
    rival.close();
  }
}

export async function throughput(report: Report): Promise<void> {
  report.table('Job', 'Workload', 'xmlkit', 'Peer', "Peer's time", 'Our speed', 'Target', 'Spent in saxes');
  for (const entry of RACES) {
    for (const workload of entry.workloads.filter((name) => report.wants(`${entry.job} ${name} ${entry.peer}`))) {
      if (entry.peer === 'JAXB RI' && !hasJaxb) console.error("JAXB RI is left out: install Debian's package jaxb.");
      else await race(entry, workload, report);
    }
  }
}
