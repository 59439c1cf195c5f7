import { allowsNamespace, type Wildcard } from '@xml/grammar/internal';
import { type SchemaNode, wordsOf } from '../documents/schema-node.js';
import { compact, unlessEmpty } from './fields.js';
import type { Lowering } from './lowering.js';

/** What differs between the versions, since XSD 1.1 lets a wildcard exclude names. */
export interface WildcardRules {
  lower(lowering: Lowering, node: SchemaNode): Wildcard;
  /** cos-aw-union (§3.10.6), with the `process` of `a`. */
  unite(a: Wildcard, b: Wildcard): Wildcard;
  /** cos-aw-intersect, with the `process` of `a`. */
  intersect(a: Wildcard, b: Wildcard): Wildcard;
  /** cos-ns-subset. */
  isSubset(sub: Wildcard, base: Wildcard): boolean;
}

/** The rules for namespaces, which are all that XSD 1.0 has. */
export const WILDCARDS: WildcardRules = {
  lower({ problems }, node) {
    const namespace = node.plainAttributes.get('namespace') ?? '##any';
    const process = node.plainAttributes.get('processContents');
    const wildcard = compact<Wildcard>({
      namespaces: namespace !== '##any' && namespace !== '##other' && namespaceList(node, 'namespace'),
      notNamespaces: namespace === '##other' && distinct([node.owner.ownNamespace, '']),
      process: (process === 'lax' || process === 'skip') && process,
    });
    // The lists of a wildcard are searched from end to end.
    problems.spend(namespacesIn(wildcard).length ** 2, node);
    return wildcard;
  },
  unite: (a, b) => combine(a, b, (inA, inB) => inA || inB),
  intersect: (a, b) => combine(a, b, (inA, inB) => inA && inB),
  isSubset: (sub, base) =>
    sub.namespaces
      ? sub.namespaces.every((namespace) => allowsNamespace(base, namespace))
      : !base.namespaces && namespacesIn(base).every((namespace) => !allowsNamespace(sub, namespace)),
};

export function namespaceList(node: SchemaNode, attribute: string): string[] {
  const { ownNamespace } = node.owner;
  return distinct(
    wordsOf(node, attribute).map((word) =>
      word === '##local' ? '' : word === '##targetNamespace' ? ownNamespace : word,
    ),
  );
}

function combine(a: Wildcard, b: Wildcard, allows: (a: boolean, b: boolean) => boolean) {
  const allowed = (namespace: string) => allows(allowsNamespace(a, namespace), allowsNamespace(b, namespace));
  const mentioned = distinct([...namespacesIn(a), ...namespacesIn(b)]);
  const open = allows(!a.namespaces, !b.namespaces);
  return compact<Wildcard>({
    namespaces: !open && mentioned.filter(allowed),
    notNamespaces: open && unlessEmpty(mentioned.filter((namespace) => !allowed(namespace))),
    process: a.process,
  });
}

export function overlaps(a: Wildcard, b: Wildcard): boolean {
  return WILDCARDS.intersect(a, b).namespaces?.length !== 0;
}

/** Why one wildcard is no restriction of another: the clause of rcase-NSSubset, and the reason. */
export function loosening(
  { dialect }: Lowering,
  sub: Wildcard,
  base: Wildcard,
): [clause: number, reason: string] | undefined {
  if (!dialect.wildcards.isSubset(sub, base)) return [2, 'wildcard allows more names'];
  return isWeaker(sub, base) ? [3, 'wildcard has a weaker processContents'] : undefined;
}

export function isWeaker(a: Wildcard, b: Wildcard): boolean {
  // The loader leaves out `strict`, which is the default.
  return a.process !== b.process && (a.process === 'skip' || !b.process);
}

/** XSD 1.0 can exclude no more than one namespace, and then only together with "none". */
export function checkExpressible(
  lowering: Lowering,
  node: SchemaNode,
  rule: string,
  wildcard: Wildcard | undefined,
): void {
  const excluded = wildcard?.notNamespaces;
  if (excluded && !lowering.isXsd11 && (excluded.length > 2 || !excluded.includes(''))) {
    lowering.problems.relaxable(node, rule, 'XSD 1.0 cannot express these attribute wildcards as one.');
  }
}

export function namespacesIn(wildcard: Wildcard): readonly string[] {
  return wildcard.namespaces ?? wildcard.notNamespaces ?? [];
}

export function isKeyword(name: string): boolean {
  return name.startsWith('##');
}

export function distinct(items: readonly string[]): string[] {
  return [...new Set(items)];
}
