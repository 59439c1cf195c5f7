import { expandedName, splitExpandedName } from '@xml/core/internal';
import { allowsName, allowsNamespace, type Wildcard } from '@xml/grammar/internal';
import { referencedName, type SchemaNode, wordsOf } from '../documents/schema-node.js';
import { shortName } from '../problems.js';
import { compact, unlessEmpty } from './fields.js';
import type { Lowering } from './lowering.js';

const STRENGTHS = ['skip', 'lax', 'strict'];

export function lowerWildcard({ problems }: Lowering, node: SchemaNode): Wildcard {
  const { attributes, document } = node;
  const listIn = (attribute: string) =>
    distinct(
      wordsOf(node, attribute).map((word) =>
        word === '##local' ? '' : word === '##targetNamespace' ? document.namespace : word,
      ),
    );
  const namespace = attributes.get('namespace') ?? '##any';
  if (attributes.has('namespace') && attributes.has('notNamespace')) {
    problems.error(node, 'src-wildcard', 'A wildcard cannot have both namespace and notNamespace.');
  }
  const process = attributes.get('processContents');
  const wildcard = compact<Wildcard>({
    namespaces: namespace !== '##any' && namespace !== '##other' && listIn('namespace'),
    notNamespaces: namespace === '##other' ? distinct([document.namespace, '']) : unlessEmpty(listIn('notNamespace')),
    process: (process === 'lax' || process === 'skip') && process,
  });
  // The lists of a wildcard are searched from end to end.
  problems.spend((namespacesIn(wildcard).length + wordsOf(node, 'notQName').length) ** 2, node);
  const notNames = wordsOf(node, 'notQName').map((word) => {
    if (isKeyword(word)) return word;
    const name = referencedName(node, word);
    if (!allowsNamespace(wildcard, name.namespace)) {
      problems.error(
        node,
        'w-props-correct.4',
        `notQName lists ${shortName(word)}, whose namespace is not allowed anyway.`,
      );
    }
    return expandedName(name.namespace, name.local);
  });
  return notNames.length > 0 ? { ...wildcard, notNames: distinct(notNames) } : wildcard;
}

/** cos-aw-union (§3.10.6), with the `process` of `a`. */
export function unite(a: Wildcard, b: Wildcard): Wildcard {
  const excludes = (wildcard: Wildcard, name: string) =>
    isKeyword(name) ? wildcard.notNames?.includes(name) : !allowsName(wildcard, splitExpandedName(name));
  return combine(
    a,
    b,
    (inA, inB) => inA || inB,
    (name) => Boolean(excludes(a, name) && excludes(b, name)),
  );
}

/** cos-aw-intersect (§3.10.6), with the `process` of `a`. */
export function intersect(a: Wildcard, b: Wildcard): Wildcard {
  return combine(
    a,
    b,
    (inA, inB) => inA && inB,
    () => true,
  );
}

function combine(
  a: Wildcard,
  b: Wildcard,
  allows: (a: boolean, b: boolean) => boolean,
  keeps: (name: string) => boolean,
) {
  const allowed = (namespace: string) => allows(allowsNamespace(a, namespace), allowsNamespace(b, namespace));
  const mentioned = distinct([...namespacesIn(a), ...namespacesIn(b)]);
  const open = allows(!a.namespaces, !b.namespaces);
  const notNames = distinct([...(a.notNames ?? []), ...(b.notNames ?? [])]);
  return compact<Wildcard>({
    namespaces: !open && mentioned.filter(allowed),
    notNamespaces: open && unlessEmpty(mentioned.filter((namespace) => !allowed(namespace))),
    notNames: unlessEmpty(
      notNames.filter((name) => keeps(name) && (isKeyword(name) || allowed(splitExpandedName(name).namespace))),
    ),
    process: a.process,
  });
}

export function overlaps(a: Wildcard, b: Wildcard): boolean {
  return intersect(a, b).namespaces?.length !== 0;
}

/** cos-ns-subset (§3.10.6). */
export function isSubset(sub: Wildcard, base: Wildcard): boolean {
  const namespacesFit = sub.namespaces
    ? sub.namespaces.every((namespace) => allowsNamespace(base, namespace))
    : !base.namespaces && namespacesIn(base).every((namespace) => !allowsNamespace(sub, namespace));
  return (
    namespacesFit &&
    (base.notNames ?? []).every((name) =>
      isKeyword(name) ? sub.notNames?.includes(name) : !allowsName(sub, splitExpandedName(name)),
    )
  );
}

export function isWeaker(a: Wildcard, b: Wildcard): boolean {
  return STRENGTHS.indexOf(a.process ?? 'strict') < STRENGTHS.indexOf(b.process ?? 'strict');
}

/** XSD 1.0 can exclude no more than one namespace, and then only together with "none". */
export function isExpressibleIn10({ notNamespaces }: Wildcard): boolean {
  return !notNamespaces || (notNamespaces.length <= 2 && notNamespaces.includes(''));
}

export function namespacesIn(wildcard: Wildcard): readonly string[] {
  return wildcard.namespaces ?? wildcard.notNamespaces ?? [];
}

export function isKeyword(name: string): boolean {
  return name.startsWith('##');
}

function distinct(items: readonly string[]): string[] {
  return [...new Set(items)];
}
