import { type Location, XmlError } from '@xml/core';
import { decodedText } from '@xml/parser/internal';
import { readAgain } from '../files/inputs.js';

/** The source line around a position. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
}

/** How much is shown on each side, since a whole document may be one line. */
const REACH = 60;

/** Reads each file once more, as far as its last position and in constant memory. */
export function excerptsFor(locations: readonly Location[]): Map<Location, Excerpt> {
  const excerpts = new Map<Location, Excerpt>();
  for (const systemId of new Set(locations.flatMap((location) => location.systemId ?? []))) {
    const wanted = locations.filter((location) => location.systemId === systemId);
    try {
      collect(decodedText(readAgain(systemId)), wanted, excerpts);
    } catch (error) {
      // A file that has gone since costs only the excerpt.
      if (!(error instanceof XmlError)) throw error;
    }
  }
  return excerpts;
}

function collect(texts: Iterable<string>, wanted: readonly Location[], excerpts: Map<Location, Excerpt>): void {
  const pending = wanted.toSorted((a, b) => b.line - a.line || b.column - a.column);
  let line = 1;
  /** The end of the current line so far, and how many characters came before it. */
  let tail = '';
  let dropped = 0;

  const take = (lineHasEnded: boolean) => {
    for (let location = pending.at(-1); location && location.line <= line; location = pending.at(-1)) {
      const at = location.column - 1 - dropped;
      if (!lineHasEnded && tail.length <= at + REACH) return;
      pending.pop();
      if (at < 0 || at > tail.length || tail === '') continue;
      const before = (at + dropped > REACH ? '...' : '') + tail.slice(Math.max(0, at - REACH), at);
      excerpts.set(location, { before, after: tail.slice(at, at + REACH) + (tail.length > at + REACH ? '...' : '') });
    }
  };

  for (const text of texts) {
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      if (pending.at(-1)?.line === line) {
        tail += text.slice(start, end);
        take(true);
      }
      line++;
      tail = '';
      dropped = 0;
      start = end + 1;
    }
    tail += text.slice(start);
    take(false);
    if (pending.length === 0) return;
    dropped += Math.max(0, tail.length - 2 * REACH);
    tail = tail.slice(-2 * REACH);
  }
  take(true);
}
