import { fatalError, quote } from '@xml/core/internal';
import type { DoctypeOptions } from '../options.js';
import type { Escaper } from './escaping.js';

const PUBLIC_ID = /^[-\n\r a-zA-Z0-9'()+,./:=?;!*#@$_%]*$/;
const SUBSET_PART = /\s+|%[^\s;<>]+;|<!--(?:(?!--)[\s\S])*-->|<\?[\s\S]*?\?>|<![A-Z]+\s(?:[^"'<>]|"[^"]*"|'[^']*')*>/gy;

export function commentMarkup(text: string, escaper: Escaper): string {
  if (text.includes('--') || text.endsWith('-')) {
    throw fatalError('write-invalid-comment', `A comment cannot hold "--" or end with "-", found ${quote(text)}.`);
  }
  return `<!--${escaper.literal(text, 'comment', 'write-invalid-comment')}-->`;
}

export function instructionMarkup(target: string, data: string, escaper: Escaper, colons: boolean): string {
  escaper.name(target, colons);
  if (target.toLowerCase() === 'xml') {
    throw fatalError('write-invalid-pi', `The target ${quote(target)} is reserved. Use the option \`declaration\`.`);
  }
  if (/^[ \t\n]|\?>/.test(data)) {
    const message = `A processing instruction cannot hold "?>" or start with white space, found ${quote(data)}.`;
    throw fatalError('write-invalid-pi', message);
  }
  return `<?${target}${data && ' '}${escaper.literal(data, 'processing instruction', 'write-invalid-pi')}?>`;
}

const refuse = (message: string) => fatalError('write-invalid-doctype', message);

export function subsetMarkup(internalSubset = ''): string {
  const stray = internalSubset.replace(SUBSET_PART, '');
  if (stray) throw refuse(`Expected a markup declaration in the internal subset, found ${quote(stray)}.`);
  return internalSubset && ` [${internalSubset}]`;
}

export function doctypeMarkup(
  name: string,
  { publicId, systemId }: DoctypeOptions,
  escaper: Escaper,
  subset = '',
): string {
  let identifiers = '';
  if (publicId !== undefined) {
    if (!PUBLIC_ID.test(publicId))
      throw refuse(`The public identifier ${quote(publicId)} has a character that is not allowed.`);
    if (systemId === undefined) throw refuse(`The public identifier ${quote(publicId)} needs a system identifier.`);
    identifiers = ` PUBLIC "${publicId}"`;
  }
  if (systemId !== undefined) {
    const mark = systemId.includes('"') ? "'" : '"';
    if (systemId.includes(mark)) throw refuse(`The system identifier ${quote(systemId)} has both kinds of quote.`);
    identifiers = `${identifiers || ' SYSTEM'} ${mark}${systemId}${mark}`;
  }
  const rest = (identifiers + subset).replace(/\r\n?/g, '\n');
  return `<!DOCTYPE ${escaper.name(name, true)}${escaper.literal(rest, 'DOCTYPE', 'write-invalid-doctype')}>`;
}
