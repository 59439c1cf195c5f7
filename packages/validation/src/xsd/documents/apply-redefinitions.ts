import { type Problems, shortName } from '../problems.js';
import type { Documents } from './collect-documents.js';
import { type Definitions, type Redefine, reportDuplicate } from './define-components.js';
import { childOf, declaredName, referencedKey, type SchemaNode } from './schema-node.js';

export interface Redefinitions {
  /** For each reference of a redefinition to its own name, the definition that it replaced. */
  readonly originals: Map<SchemaNode, SchemaNode>;
  readonly replaced: Set<SchemaNode>;
  /** The groups that do not refer to what they replace, and so have to restrict it. */
  readonly restrictions: [redefinition: SchemaNode, original: SchemaNode][];
}

/** src-redefine (XSD 1.0 §4.2.2): a redefinition takes the name of the original, everywhere. */
export function applyRedefinitions(
  redefines: readonly Redefine[],
  documents: Documents,
  definitions: Definitions,
  problems: Problems,
): Redefinitions {
  const result: Redefinitions = { originals: new Map(), replaced: new Set(), restrictions: [] };
  // A document that another redefines reaches fewer documents, and has to apply its own redefinitions first.
  const ordered = redefines
    .map(([directive, nodes]) => [documents.reachedFrom([directive]), nodes] as const)
    .reverse()
    .sort(([a], [b]) => a.size - b.size);
  for (const [reached, nodes] of ordered) {
    for (const node of nodes) {
      const name = declaredName(node);
      const original = definitions.beside(node).get(name);
      const inReach = original && reached.has(original.owner.rootNode);
      if (original && (original.owner === node.owner || (!inReach && original.container?.tagName === 'redefine'))) {
        reportDuplicate(node, original, problems);
      } else if (!inReach || original.tagName !== node.tagName) {
        problems.violate(node, 'src-redefine.2', `The schema to redefine has no ${node.tagName} ${shortName(name)}.`);
      } else if (reached.has(node.owner.rootNode) && original.container?.tagName === 'redefine') {
        problems.violate(
          node,
          'src-redefine.2',
          `Two schemas redefine each other's ${node.tagName} ${shortName(name)}.`,
        );
      } else {
        definitions.beside(node).set(name, node);
        result.replaced.add(original);
        link(node, original);
      }
    }
  }
  return result;

  function link(node: SchemaNode, original: SchemaNode): void {
    const name = declaredName(node);
    const refersToSelf = (reference: SchemaNode, attribute: string) =>
      referencedKey(reference, reference.plainAttributes.get(attribute)) === name;
    if (node.tagName.endsWith('Type')) {
      const derivation = childOf(childOf(node, 'simpleContent', 'complexContent') ?? node, 'restriction', 'extension');
      if (derivation && refersToSelf(derivation, 'base')) result.originals.set(derivation, original);
      else
        problems.violate(
          node,
          'src-redefine.5',
          `A redefinition of ${shortName(name)} must have that type as its base.`,
        );
      return;
    }

    const references = referencesIn(node).filter(
      (child) => child.tagName === node.tagName && refersToSelf(child, 'ref'),
    );
    if (!references.length) result.restrictions.push([node, original]);
    for (const reference of references) {
      result.originals.set(reference, original);
      if (reference !== references[0]) {
        problems.damage(
          reference,
          node.tagName === 'group' ? 'src-redefine.6.1.1' : 'src-redefine.7.1',
          `A redefinition of ${shortName(name)} must refer to it exactly once.`,
        );
      } else if (['minOccurs', 'maxOccurs'].some((bound) => Number(reference.plainAttributes.get(bound) ?? 1) !== 1)) {
        problems.violate(
          reference,
          'src-redefine.6.1.2',
          `A redefinition of ${shortName(name)} must refer to it exactly once.`,
        );
      }
    }
  }
}

/** The descendants, but for those within an element declaration. */
function referencesIn({ childNodes }: SchemaNode): SchemaNode[] {
  return childNodes.flatMap((child) => (child.tagName === 'element' ? [] : [child, ...referencesIn(child)]));
}
