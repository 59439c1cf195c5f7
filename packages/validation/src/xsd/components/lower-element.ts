import type { ElementDeclaration, Occurrence, TypeReference } from '@xml/grammar/internal';
import { DERIVATIONS } from '../documents/check-attribute-value.js';
import { childOf, derivationsOf, flagOf, type SchemaNode, wordsOf } from '../documents/schema-node.js';
import { compact, type Draft, unlessEmpty } from './fields.js';
import { checkNotation, declarationName } from './lower-attributes.js';
import { lowerComplexType } from './lower-complex-type.js';
import { lowerIdentityConstraints } from './lower-identity-constraints.js';
import { ANY_TYPE_NAME, isComplex, simpleTypeOf } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';

const BLOCKABLE = [...DERIVATIONS, 'substitution'] as const;

export function lowerGlobalElement(lowering: Lowering, node: SchemaNode, user = node): ElementDeclaration | undefined {
  return lowering.once(lowering.elementDeclarations, node, user, () => {
    const names = wordsOf(node, 'substitutionGroup');
    if (names.length > 1 && !lowering.isXsd11) {
      lowering.problems.needsXsd11(node, 'A substitutionGroup with several heads');
    }
    const heads = names.flatMap((name) => {
      const head = lowering.resolveGlobal(node, 'element', name);
      return (head && lowerGlobalElement(lowering, head, node)) ?? [];
    });
    return lowering.withOrigin(
      node,
      lowerDeclaration(lowering, node, heads, { documentation: node.recordedDocumentation }),
    );
  });
}

export function lowerLocalElement(lowering: Lowering, node: SchemaNode, occurrence: Occurrence): ElementDeclaration {
  const element = lowerDeclaration(lowering, node, [], occurrence);
  lowering.elementDeclarations.set(node, element);
  return element;
}

/** The value constraint is left to `checkElement`, because it needs a type that may contain this element. */
function lowerDeclaration(
  lowering: Lowering,
  node: SchemaNode,
  heads: readonly ElementDeclaration[],
  extra: Occurrence | { documentation: string | undefined },
): ElementDeclaration {
  const type = typeAt(lowering, node, 'src-element.3') ?? heads[0]?.type;
  const element: Draft<ElementDeclaration> = compact<ElementDeclaration>({
    element: declarationName(lowering, node),
    type: type !== ANY_TYPE_NAME && type,
    nillable: flagOf(node, 'nillable'),
    abstract: flagOf(node, 'abstract'),
    substitutes: unlessEmpty(heads.map((head) => head.element)),
    block: unlessEmpty(derivationsOf(node, 'block', BLOCKABLE)),
    alternatives: unlessEmpty(lowering.dialect.lowerAlternatives?.(lowering, node)),
    ...extra,
  });
  if (childOf(node, 'unique', 'key', 'keyref')) element.constraints = lowerIdentityConstraints(lowering, node);
  return element;
}

/** The type that an element or a type alternative names or holds; `rule` forbids having both. */
export function typeAt(lowering: Lowering, node: SchemaNode, rule: string): TypeReference | undefined {
  const text = node.plainAttributes.get('type');
  const child = childOf(node, 'simpleType', 'complexType');
  if (text !== undefined && child) {
    lowering.problems.violate(
      node,
      rule,
      `<${node.tagName}> takes either the attribute "type" or a <${child.tagName}> child.`,
    );
  }
  const target = text === undefined ? child : lowering.resolveType(node, text);
  if (isComplex(target)) {
    if (target === child) lowering.later.push(() => lowerComplexType(lowering, target));
    return lowering.nameOf(target);
  }
  const type = simpleTypeOf(lowering, target, node);
  checkNotation(lowering, node, type);
  return type;
}
