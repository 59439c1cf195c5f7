const LONGEST_COMPARED = 100;

/** The candidate that `word` most likely misspells, if one is close enough. Letter case is not counted. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let nearest: string | undefined;
  let allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance <= allowed) {
      nearest = candidate;
      allowed = distance - 1;
    }
  }
  return nearest;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let twoUp: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  const cell = (row: number[], index: number) => row[index] ?? Infinity;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? cell(twoUp, j - 1) + 1 : Infinity;
      row.push(Math.min(cell(above, j + 1) + 1, cell(row, j) + 1, cell(above, j) + (a[i] === b[j] ? 0 : 1), swap));
    }
    [twoUp, above] = [above, row];
  }
  return cell(above, b.length);
}
