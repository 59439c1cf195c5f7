import {
  asBoolean,
  asNodeSet,
  asNumber,
  asString,
  asValue,
  define,
  type NodeSet,
  stringOf,
  stringsOf,
  type Value,
} from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';
import { copyDeep, FragmentBuilder } from '../output/fragments.js';

const TOKEN = { namespace: '', local: 'token' };

function tokens(texts: Iterable<string>): NodeSet {
  const builder = new FragmentBuilder();
  for (const text of texts) {
    if (text === '') continue;
    builder.emitter.startElement(TOKEN);
    builder.emitter.text(text);
    builder.emitter.endElement();
  }
  return builder.finish().children;
}

function tokenize(text: string, delimiters = ' \t\r\n'): NodeSet {
  const [first, ...others] = delimiters;
  return tokens(first ? others.reduce((all, other) => all.replaceAll(other, () => first), text).split(first) : text);
}

function padding(length: number, filler = ' '): string {
  const characters = [...filler];
  if (!(length >= 1) || filler === '') return '';
  return filler.repeat(length / characters.length) + characters.slice(0, length % characters.length).join('');
}

function align(text: string, field: string, alignment?: string): string {
  const characters = [...text];
  const room = [...field];
  const spare = room.length - characters.length;
  if (spare <= 0) return characters.slice(0, room.length).join('');
  const start = alignment === 'right' ? spare : alignment === 'center' ? Math.floor(spare / 2) : 0;
  return room.toSpliced(start, characters.length, text).join('');
}

/** Longer search strings are replaced first, and what replaces one is not searched again. */
function replace(text: string, search: Value, replacement: Value): NodeSet {
  const searches = [...stringsOf(search).entries()];
  let pieces: (string | number)[] = [text];
  for (const [index, sought] of searches.sort(([, a], [, b]) => b.length - a.length)) {
    pieces = pieces.flatMap((piece) => {
      if (typeof piece === 'number') return piece;
      return (sought === '' ? [...piece] : piece.split(sought)).flatMap((part) => [index, part]).slice(1);
    });
  }
  const builder = new FragmentBuilder();
  const { emitter } = builder;
  for (const piece of pieces) {
    if (typeof piece === 'string') emitter.text(piece);
    else if (typeof replacement !== 'object') emitter.text(piece === 0 ? stringOf(replacement) : '');
    else {
      const node = replacement[piece];
      if (node && !copyDeep(node, emitter)) emitter.text(node.value);
    }
  }
  return builder.finish().children;
}

/** EXSLT has the empty string for an encoding that is not supported and for text that is not in it. */
function inUtf8(encoding: string | undefined, convert: () => string): string {
  try {
    return encoding === undefined || encoding.toUpperCase() === 'UTF-8' ? convert() : '';
  } catch {
    return '';
  }
}

function encodeUri(text: string, escapesReserved: boolean, encoding?: string): string {
  const escaped = escapesReserved ? /%(?![\da-f]{2})|[^%]+/gi : /%(?![\da-f]{2})|[^%;/?:@&=+$,[\]]+/gi;
  return inUtf8(encoding, () => text.replace(escaped, encodeURIComponent));
}

/** A `%` that starts no escape stands for itself. */
function decodeUri(text: string, encoding?: string): string {
  return inUtf8(encoding, () => text.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
}

export function stringFunctions(): Library {
  return {
    tokenize: define('node-set', [asString, asString], tokenize, { fewest: 1 }),
    split: define(
      'node-set',
      [asString, asString],
      (text: string, pattern: string = ' ') => tokens(pattern ? text.split(pattern) : text),
      {
        fewest: 1,
      },
    ),
    concat: define('string', [asNodeSet], (nodes) => stringsOf(nodes).join('')),
    padding: define('string', [asNumber, asString], padding, { fewest: 1 }),
    align: define('string', [asString, asString, asString], align, { fewest: 2 }),
    replace: define('node-set', [asString, asValue, asValue], replace),
    'encode-uri': define('string', [asString, asBoolean, asString], encodeUri, { fewest: 2 }),
    'decode-uri': define('string', [asString, asString], decodeUri, { fewest: 1 }),
  };
}
