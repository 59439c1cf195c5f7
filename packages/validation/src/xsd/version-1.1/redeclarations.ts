import type { ExpandedName } from '@xml/core/internal';
import { type ComplexType, derives, leavesOf, type TypeReference } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { shortName } from '../problems.js';
import { declarationsOf } from '../rules/substitution-groups.js';

type Declared = ReadonlyMap<ExpandedName, { readonly type?: TypeReference }>;

/**
 * cos-ct-extends.1.6 (§3.4.6.2): an extension may bring back an element or an attribute that a restriction took
 * away, but only with a type that can stand in for the one that it had.
 */
export function checkRedeclarations(lowering: Lowering): void {
  check(lowering, 'attribute', ({ attributes = [] }) => new Map(attributes.map((use) => [use.attribute, use])));
  check(lowering, 'element', ({ content }) => {
    const declarations = leavesOf(content).flatMap((leaf) => declarationsOf(lowering, leaf));
    return new Map(declarations.map((declaration) => [declaration.element, declaration]));
  });
}

function check(lowering: Lowering, kind: 'element' | 'attribute', declaredIn: (type: ComplexType) => Declared): void {
  const { compiled, problems } = lowering;
  const baseOf = (type: ComplexType) => (type.base === undefined ? undefined : compiled.type(type.base).source);
  const typeOf = (type: TypeReference | undefined) =>
    kind === 'element' ? compiled.type(type) : compiled.simpleType(compiled.datatype(type));

  for (const [node, type] of lowering.complexTypes) {
    if (type.derivation !== 'extension' || problems.isDamaged(node)) continue;
    const ancestors: ComplexType[] = [];
    for (let base = baseOf(type); base; base = baseOf(base)) ancestors.push(base);
    if (ancestors.every(({ base, derivation }) => !base || derivation === 'extension')) continue;

    const unmatched = new Map(declaredIn(type));
    for (const ancestor of ancestors) {
      const declared = declaredIn(ancestor);
      problems.spend(declared.size, node);
      for (const [name, original] of declared) {
        const own = unmatched.get(name);
        unmatched.delete(name);
        // A clash with the direct base is a repeated declaration, which other rules report.
        if (!own || ancestor === ancestors[0] || lowering.isDamaged(own.type)) continue;
        if (derives(typeOf(own.type), typeOf(original.type))) continue;
        const message = `The ${kind} ${shortName(name)} has a type that is not derived from its type in ${shortName(ancestor.complexType)}.`;
        problems.relaxable(lowering.origins.get(own) ?? node, 'cos-ct-extends.1.6', message);
      }
    }
  }
}
