import { derives, type ElementDeclaration } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { keepsFixedValue } from '../components/value-constraint.js';
import type { Violation } from '../dialect.js';
import { shortName } from '../problems.js';
import { sameAlternatives } from './check-content-models.js';

/** rcase-NameAndTypeOK (§3.9.6) for two declarations of one name, occurrences aside. */
export function restrictsElement(
  lowering: Lowering,
  element: ElementDeclaration,
  base: ElementDeclaration,
): Violation | undefined {
  if (element === base) return undefined;
  const violation = (clause: number, message: string): Violation => ({
    code: `rcase-NameAndTypeOK.${clause}`,
    message: `the element ${shortName(element.element)} ${message}`,
    culprit: element,
  });
  const [type, baseType] = [lowering.compiled.type(element.type), lowering.compiled.type(base.type)];
  const [constraints, baseConstraints] = [element.constraints ?? [], base.constraints ?? []];
  if (element.nillable && !base.nillable) return violation(2, 'is not nillable there');
  if (!keepsFixedValue(element.fixed, type.datatype, base.fixed, baseType.datatype)) {
    return violation(4, 'has a fixed value there, which it must keep');
  }
  // XSD 1.0 asks for a subset, and has no way to repeat a constraint. XSD 1.1 asks for a superset.
  if (lowering.isXsd11 && !baseConstraints.every((constraint) => constraints.includes(constraint))) {
    return violation(5, 'must keep the identity constraints that it has there');
  }
  if (!lowering.isXsd11 && constraints.length > baseConstraints.length) {
    return violation(5, 'has identity constraints that it does not have there');
  }
  if (!(base.block ?? []).every((word) => element.block?.includes(word))) {
    return violation(6, 'must block at least what it blocks there');
  }
  if (!derives(type, baseType, ['extension']) && !lowering.isDamaged(element.type) && !lowering.isDamaged(base.type)) {
    return violation(7, 'has a type that is no restriction of its type there');
  }
  return sameAlternatives(element, base)
    ? undefined
    : violation(8, 'must keep the type alternatives that it has there');
}
