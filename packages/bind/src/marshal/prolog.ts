import type { ContentHandler, Doctype, Notation } from '@xml/core';
import { fatalError, isName, quote } from '@xml/core/internal';
import { type Data, isArrayOf, isData } from '../model/values.js';
import type { MarshalOptions } from './options.js';
import type { Root } from './traversal.js';

/** Writes what comes before the root. */
export function writeProlog(
  handler: ContentHandler,
  checker: ContentHandler | undefined,
  { stylesheet }: MarshalOptions,
  { use, value, details }: Root,
): void {
  handler.startDocument?.();
  if (stylesheet) {
    const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
    const { href, type = 'text/xsl' } = stylesheet;
    handler.processingInstruction?.('xml-stylesheet', `type="${escaped(type)}" href="${escaped(href)}"`);
  }
  const declared = (isData(value) ? value : details)?.$doctype;
  if (declared === undefined) return;
  const { notations = [], unparsedEntities = [] }: Partial<Doctype> = Object(declared);
  if (![notations, unparsedEntities].every((list) => isArrayOf(list, isDeclaration))) {
    throw fatalError('write-invalid-doctype', 'Expected arrays of notations and unparsed entities in $doctype.');
  }
  const internalSubset = [
    ...notations.map((notation) => `<!NOTATION ${external(notation)}>`),
    ...unparsedEntities.map((entity) => `<!ENTITY ${external(entity)} NDATA ${checked(entity.notation)}>`),
  ].join('');
  const doctype = { name: use.name.local, notations, unparsedEntities, internalSubset };
  checker?.doctype?.(doctype);
  handler.doctype?.(doctype);
}

function isDeclaration(item: unknown): item is Data {
  return isData(item) && Object.values(item).every((part) => part === undefined || typeof part === 'string');
}

function external({ name, publicId, systemId }: Notation): string {
  const literals = [publicId, systemId].flatMap((id) => (id === undefined ? [] : `"${id.replaceAll('"', '%22')}"`));
  return `${checked(name)} ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${literals.join(' ')}`;
}

function checked(name: string): string {
  if (typeof name === 'string' && isName(name)) return name;
  throw fatalError('write-invalid-name', `${quote(`${name}`)} in $doctype is not a name.`);
}
