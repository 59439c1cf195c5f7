import type { Attribute, ContentHandler, Doctype, Notation } from '@xml/core';
import { prefixedName } from '@xml/core/internal';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Writes events in the XML suite's second canonical form (its sun/cxml.html), which is not Canonical XML. */
export function canonicalForm(write: (text: string) => void): ContentHandler {
  let special = /[&<>"\t\n\r]/g;
  let declarations: [string, string][] = [];
  const escaped = (text: string) => text.replace(special, (found) => ESCAPES[found] ?? `&#${found.charCodeAt(0)};`);
  const instruction = (target: string, data: string) => write(`<?${target} ${data}?>`);
  return {
    startDocument(declaration) {
      if (declaration?.version !== '1.1') return;
      write('<?xml version="1.1"?>');
      special = /[&<>"\p{Cc}\u2028]/gu;
    },
    doctype(doctype) {
      for (const { target, data } of doctype.processingInstructions ?? []) instruction(target, data);
      write(notationList(doctype));
    },
    startPrefixMapping(prefix, namespace) {
      declarations.push([prefix ? `xmlns:${prefix}` : 'xmlns', namespace]);
    },
    startElement(name, attributes) {
      const pairs = [...declarations, ...attributes.map(pairOf)].sort(([a], [b]) => compare(a, b));
      declarations = [];
      write(`<${prefixedName(name)}${pairs.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('')}>`);
    },
    endElement: (name) => write(`</${prefixedName(name)}>`),
    characters: (text) => write(escaped(text)),
    processingInstruction: instruction,
  };
}

function pairOf({ name, value }: Attribute): [string, string] {
  return [prefixedName(name), value];
}

function compare(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

function notationList({ name, notations = [] }: Doctype): string {
  if (notations.length === 0) return '';
  const sorted = notations.toSorted((a, b) => compare(a.name, b.name));
  return `<!DOCTYPE ${name} [\n${sorted.map(notationDeclaration).join('')}]>\n`;
}

function notationDeclaration({ name, publicId, systemId }: Notation): string {
  const literals = [publicId, systemId].flatMap((id) => (id === undefined ? [] : `'${id}'`));
  return `<!NOTATION ${name} ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${literals.join(' ')}>\n`;
}
