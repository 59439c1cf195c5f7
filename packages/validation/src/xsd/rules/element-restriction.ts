import { derives, type ElementDeclaration } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { keepsFixedValue } from '../components/value-constraint.js';
import type { Violation } from '../dialect.js';
import { shortName } from '../problems.js';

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

  if (element.nillable && !base.nillable) return violation(2, 'is not nillable there');
  if (!keepsFixedValue(element.fixed, type.datatype, base.fixed, baseType.datatype)) {
    return violation(4, 'has a fixed value there, which it must keep');
  }
  const ofVersion = lowering.dialect.restrictsDeclaration(element, base);
  if (ofVersion?.[0] === 5) return violation(...ofVersion);
  if (base.block?.some((word) => !element.block?.includes(word))) {
    return violation(6, 'must block at least what it blocks there');
  }
  if (!derives(type, baseType, ['extension']) && !lowering.isDamaged(element.type) && !lowering.isDamaged(base.type)) {
    return violation(7, 'has a type that is no restriction of its type there');
  }
  return ofVersion && violation(...ofVersion);
}
