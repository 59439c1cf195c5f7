import type { Suite, Verdict } from './suite.js';

/** From the id of a verdict that is known to fail to the reason. */
export type KnownFailures = ReadonlyMap<string, string>;

/**
 * What is wrong with a run: a failure that is not listed, a listed one that passes and, for a whole run, a stale
 * entry, a wrong number of verdicts or a score below the suite's minimum.
 */
export function judge(
  verdicts: readonly Verdict[],
  known: KnownFailures,
  wholeRun: Pick<Suite, 'verdicts' | 'minimum'> | undefined,
): string[] {
  const problems: string[] = [];
  for (const { id, failure } of verdicts) {
    if (failure === undefined && known.has(id)) problems.push(`${id}: passes, but is listed as a known failure`);
    if (failure !== undefined && !known.get(id)) problems.push(`${id}: ${failure}`);
  }
  problems.sort();
  if (verdicts.length === 0) problems.push('no case ran');
  if (!wholeRun) return problems;

  const ids = new Set(verdicts.map(({ id }) => id));
  for (const id of known.keys()) if (!ids.has(id)) problems.push(`${id}: is listed, but no such verdict exists`);
  const { verdicts: expected = verdicts.length, minimum = 1 } = wholeRun;
  if (verdicts.length !== expected) problems.push(`${verdicts.length} verdicts were given, not ${expected}`);
  if (countPassed(verdicts) < minimum * expected) problems.push(`the score is below ${(minimum * 100).toFixed(2)}%`);
  return problems;
}

export function countPassed(verdicts: readonly Verdict[]): number {
  return verdicts.filter(({ failure }) => failure === undefined).length;
}
