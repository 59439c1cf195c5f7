import { quote } from './diagnostics.js';

const LONGEST_COMPARED = 100;

/** The candidate that `word` most likely misspells, if one is close enough. Letter case is not counted. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let nearest: string | undefined;
  let allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    for (; isWithin(word.toLowerCase(), candidate.toLowerCase(), allowed); allowed--) nearest = candidate;
  }
  return nearest;
}

/** A sentence to add to a message, which suggests the nearest of the candidates if one is near. */
export function didYouMean(word: string, candidates: Iterable<string>, spell = quote): string {
  const nearest = nearestSpelling(word, candidates);
  return nearest ? ` Did you mean ${spell(nearest)}?` : '';
}

/** Whether so many insertions, deletions, substitutions and swaps of neighbours can turn one text into the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b || edits <= 0) return a === b && edits >= 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number) => isWithin(a.slice(at + inA), b.slice(at + inB), edits - 1);
  return after(1, 0) || after(0, 1) || after(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && after(2, 2));
}
