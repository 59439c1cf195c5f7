import type { Expression } from './syntax.js';

/** How many rounds of counted repeats a match may have to follow at once. It bounds the work for one character. */
export const MOST_OPEN_ROUNDS = 1000;

/** The length of whatever the expression matches, or NaN if it varies. */
function fixedLength(expression: Expression): number {
  if ('set' in expression) return 1;
  if ('repeat' in expression) {
    return expression.min === expression.max ? expression.min * fixedLength(expression.repeat) : NaN;
  }
  const lengths = expression.branches.map((pieces) => pieces.reduce((sum, piece) => sum + fixedLength(piece), 0));
  return lengths.reduce((a, b) => (a === b ? a : NaN));
}

/**
 * The product of the minimum counts along the worst nest of repeats. A repeat that starts at a known position and has
 * rounds of one length is only ever in one round, whatever its count.
 */
export function openRounds(expression: Expression, anchored = true): number {
  if ('set' in expression) return 1;
  if ('repeat' in expression) {
    const { repeat, min } = expression;
    return anchored && fixedLength(repeat) >= 0 ? openRounds(repeat) : Math.max(min, 1) * openRounds(repeat, false);
  }
  let most = 1;
  for (const pieces of expression.branches) {
    let known = anchored;
    for (const piece of pieces) {
      most = Math.max(most, openRounds(piece, known));
      known &&= fixedLength(piece) >= 0;
    }
  }
  return most;
}
