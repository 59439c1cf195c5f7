import type { Input, NamespaceContext, Resolver } from '@xml/core';
import { isWhiteSpace, quote, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import { type Datatype, Invalid, type Literal, literalNamespaces, literalText } from '@xml/datatypes/internal';
import { CompiledGrammar, XSD_11_RULES } from '@xml/grammar/internal';
import { engineOf, grammarOf } from '@xml/validation/internal';
import { assess, type Node, nameOf, readTree, type Typing } from './typed-tree.js';

type Schema = Parameters<typeof grammarOf>[0];

interface Text {
  readonly text: string;
  readonly namespaces: NamespaceContext;
}

/** Which namespace declarations a text of no known type has to keep. */
type Keep = 'nothing' | 'prefixes' | 'default too';

const XSI_TYPES = new Map([
  [`{${XSI_NAMESPACE}}type`, 'QName'],
  [`{${XSI_NAMESPACE}}nil`, 'boolean'],
]);

/** The primitives whose values do not keep their spelling. Integers do not either; other decimals and dates do. */
const RESPELT = new Set(['boolean', 'float', 'double', 'base64Binary', 'hexBinary', 'QName', 'NOTATION']);

const grammars = new WeakMap<Schema, CompiledGrammar>();

/**
 * What a round trip has lost or changed; nothing if the list is empty. It shares no code with the binder. Prefixes,
 * ignorable white space, the spelling of a number, boolean or binary value, added defaults, comments and processing
 * instructions do not count.
 */
export function differences(
  schema: Schema,
  original: Input,
  written: Input,
  options: { resolver?: Resolver | undefined } = {},
): string[] {
  const grammar =
    grammars.get(schema) ?? new CompiledGrammar([grammarOf(schema)], { engine: engineOf(schema), rules: XSD_11_RULES });
  grammars.set(schema, grammar);
  const root = readTree(original, options.resolver);
  const found: string[] = [];

  const compare = (before: Node, after: Node, path: string, outer: Map<Node, Typing>) => {
    const differ = (what: string): undefined => void found.push(`${path}: ${what}`);
    if (nameOf(before) !== nameOf(after)) return differ(`${nameOf(before)} became ${nameOf(after)}`);
    // A valid element under a skip wildcard is bound like any other.
    const own = !outer.get(before)?.type && grammar.element(nameOf(before)) ? assess(grammar, before) : undefined;
    const typings = own?.valid ? own.typings : outer;
    const typing = typings.get(before);
    compareAttributes(grammar, before, after, typing, differ);

    const [ours, theirs] = [contentOf(before, typing), contentOf(after, typing)];
    const fallback = typing?.declaration?.fallback;
    const datatype = typing?.type?.datatype;
    if ([...ours, ...theirs].every((child) => typeof child === 'string')) {
      const was = { text: ours.join(''), namespaces: before.namespaces };
      const is = { text: theirs.join(''), namespaces: after.namespaces };
      const nil = before.attributes.some((a) => nameOf(a) === `{${XSI_NAMESPACE}}nil` && /true|1/.test(a.value));
      const effective = (text: Text) => (text.text === '' && fallback !== undefined && !nil ? textOf(fallback) : text);
      const same = nil ? was.text === is.text : isSame(effective(was), effective(is), datatype, keepOf(typing));
      return same ? undefined : differ(`the text ${quote(was.text)} became ${quote(is.text)}`);
    }
    if (ours.length !== theirs.length) return differ(`the children ${outline(ours)} became ${outline(theirs)}`);
    ours.forEach((child, index) => {
      const other = theirs[index] ?? '';
      if (typeof child === 'object' && typeof other === 'object') {
        compare(child, other, `${path}/${child.name.local}[${index + 1}]`, typings);
        return;
      }
      const [was, is] = [
        { ...before, text: `${child}` },
        { ...after, text: `${other}` },
      ];
      if (typeof child === typeof other && isSame(was, is, undefined, keepOf(typing))) return;
      differ(`the child ${outline([child])} became ${outline([other])}`);
    });
    return undefined;
  };

  compare(root, readTree(written, options.resolver), `/${root.name.local}`, assess(grammar, root).typings);
  return found;
}

function compareAttributes(
  grammar: CompiledGrammar,
  before: Node,
  after: Node,
  typing: Typing | undefined,
  differ: (what: string) => void,
): void {
  const written = new Map(after.attributes.map((attribute) => [nameOf(attribute), attribute.value]));
  for (const attribute of before.attributes) {
    const name = nameOf(attribute);
    const text = written.get(name);
    written.delete(name);
    const builtin = XSI_TYPES.get(name);
    const datatype = builtin
      ? grammar.datatype(`{${XSD_NAMESPACE}}${builtin}`)
      : typing?.attributes.get(name)?.datatype;
    if (text === undefined) differ(`the attribute ${name} is gone`);
    else if (!isSame({ ...before, text: attribute.value }, { ...after, text }, datatype, 'prefixes')) {
      differ(`the attribute ${name} was ${quote(attribute.value)} and is ${quote(text)}`);
    }
  }
  for (const [name, text] of written) {
    const { datatype, use } = typing?.attributes.get(name) ?? {};
    const isDefault =
      use?.fallback !== undefined && isSame(textOf(use.fallback), { ...after, text }, datatype, 'nothing');
    if (!isDefault) differ(`the attribute ${name} is new`);
  }
}

function contentOf({ children }: Node, typing: Typing | undefined): Node['children'] {
  if (typing?.type?.content !== 'element-only') return children;
  return children.filter((child) => typeof child !== 'string' || !isWhiteSpace(child));
}

function keepOf(typing: Typing | undefined): Keep {
  return !typing?.type || typing.type.name === `{${XSD_NAMESPACE}}anyType` ? 'default too' : 'nothing';
}

function textOf(literal: Literal): Text {
  return { text: literalText(literal), namespaces: literalNamespaces(literal) };
}

/** Text of no known type may be a QName, so the prefixes that it mentions have to keep their meaning. */
function isSame(was: Text, is: Text, datatype: Datatype | undefined, keep: Keep): boolean {
  const [before, after] = [was, is].map((text) => datatype && spelling(datatype, text));
  if (before !== undefined) return before === after;
  if (was.text !== is.text) return false;
  if (keep === 'nothing' || isWhiteSpace(was.text)) return true;
  const words = was.text.split(/[^\p{L}\p{N}\p{M}_.:-]+/u).filter((word) => word.includes(':'));
  const prefixes = words.map((word) => word.slice(0, word.indexOf(':'))).filter((prefix) => prefix !== '');
  return [...prefixes, ...(keep === 'default too' ? [''] : [])].every((prefix) => {
    const namespace = was.namespaces.namespaceOf(prefix);
    return namespace === undefined || namespace === is.namespaces.namespaceOf(prefix);
  });
}

function spelling(datatype: Datatype, { text, namespaces }: Text): string | undefined {
  if (datatype.parse(text, namespaces) instanceof Invalid) return undefined;
  const atoms = datatype.atoms(text, namespaces).map(({ type, text }) => {
    const isInteger = type.primitive === 'decimal' && type.builtin !== 'decimal';
    if (!isInteger && !RESPELT.has(type.primitive ?? '')) return text;
    // Equality in XSD does not tell the two zeros apart.
    const sign =
      /^(float|double)$/.test(type.primitive ?? '') && Object.is(type.parse(text, namespaces), -0) ? '-' : '';
    return sign + type.key(text, namespaces);
  });
  return JSON.stringify(atoms);
}

function outline(children: Node['children']): string {
  const words = children.slice(0, 12).map((child) => (typeof child === 'string' ? quote(child) : child.name.local));
  return `(${words.join(', ')}${children.length > words.length ? ', ...' : ''})`;
}
