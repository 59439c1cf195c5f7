import { expandedName, splitExpandedName } from '@xml/core/internal';
import { allowsName, allowsNamespace, type Wildcard } from '@xml/grammar/internal';
import { compact, unlessEmpty } from '../components/fields.js';
import {
  distinct,
  isKeyword,
  namespaceList,
  namespacesIn,
  WILDCARDS,
  type WildcardRules,
} from '../components/wildcard.js';
import { referencedName, wordsOf } from '../documents/schema-node.js';
import { shortName } from '../problems.js';

/** The rules for wildcards that may exclude names (§3.10). */
export const WILDCARDS_WITH_NAMES: WildcardRules = {
  lower(lowering, node) {
    const { problems } = lowering;
    if (node.plainAttributes.has('namespace') && node.plainAttributes.has('notNamespace')) {
      problems.violate(node, 'src-wildcard', 'A wildcard cannot have both namespace and notNamespace.');
    }
    const notNamespaces = namespaceList(node, 'notNamespace');
    problems.spend(notNamespaces.length ** 2, node);
    const wildcard = { ...(notNamespaces.length > 0 && { notNamespaces }), ...WILDCARDS.lower(lowering, node) };
    const words = wordsOf(node, 'notQName');
    problems.spend(words.length * (words.length + 2 * namespacesIn(wildcard).length), node);
    const notNames = words.map((word) => {
      if (isKeyword(word)) return word;
      const name = referencedName(node, word);
      if (!allowsNamespace(wildcard, name.namespace)) {
        const message = `notQName lists ${shortName(word)}, whose namespace is not allowed anyway.`;
        problems.violate(node, 'w-props-correct.4', message);
      }
      return expandedName(name.namespace, name.local);
    });
    return notNames.length > 0 ? { ...wildcard, notNames: distinct(notNames) } : wildcard;
  },
  unite: (a, b) =>
    without(
      WILDCARDS.unite(a, b),
      namesIn(a, b).filter((name) => excludes(a, name) && excludes(b, name)),
    ),
  intersect: (a, b) => without(WILDCARDS.intersect(a, b), namesIn(a, b)),
  isSubset: (sub, base) => WILDCARDS.isSubset(sub, base) && (base.notNames ?? []).every((name) => excludes(sub, name)),
};

function namesIn(a: Wildcard, b: Wildcard): string[] {
  return distinct([...(a.notNames ?? []), ...(b.notNames ?? [])]);
}

function excludes(wildcard: Wildcard, name: string): boolean {
  return isKeyword(name) ? wildcard.notNames?.includes(name) === true : !allowsName(wildcard, splitExpandedName(name));
}

function without(wildcard: Wildcard, names: readonly string[]): Wildcard {
  const { namespaces, notNamespaces, process } = wildcard;
  const needed = names.filter(
    (name) => isKeyword(name) || allowsNamespace(wildcard, splitExpandedName(name).namespace),
  );
  return compact<Wildcard>({ namespaces, notNamespaces, notNames: unlessEmpty(needed), process });
}
