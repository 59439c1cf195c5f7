import assert from 'node:assert/strict';
import { countStartTags, type Workload } from '../workloads/workload.js';

function lastDocument({ documents }: Workload): string {
  return String(documents.at(-1));
}

/** For results that stand for the workload's last document. */
export function checkElementCount(workload: Workload, found: number): void {
  assert.equal(found, countStartTags(lastDocument(workload)));
}

/** The last document with an element that no schema allows, at its very end. */
export function spoiled(workload: Workload): Buffer {
  return Buffer.from(lastDocument(workload).replace(/<\/\w+>\s*$/, '<stray/>$&'));
}

/** Compares the output of report.xsl with counts and a sum taken from the input without a parser. */
export function checkReport(workload: Workload, report: string): void {
  const input = lastDocument(workload);
  const total = (text: string, pattern: RegExp) =>
    [...text.matchAll(pattern)].reduce((sum, [, n]) => sum + Number(n), 0);
  assert.equal(report.split('<row ').length, input.split('<order ').length);
  assert.equal(report.split('<item ').length, input.split('<line ').length);
  assert.equal(total(report, /units="(\d+)"/g), total(input, /<quantity>(\d+)/g));
}
