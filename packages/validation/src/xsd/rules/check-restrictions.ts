import { splitExpandedName } from '@xml/core/internal';
import { ANY_TYPE, allowsAttribute, type ComplexType, derives } from '@xml/grammar/internal';
import type { AttributeSet } from '../components/lower-attributes.js';
import { type Content, isEmpty } from '../components/lower-content.js';
import type { Lowering } from '../components/lowering.js';
import { isEmptiable } from '../components/particle.js';
import { keepsFixedValue } from '../components/value-constraint.js';
import { loosening } from '../components/wildcard.js';
import type { Violation } from '../dialect.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';

/** derivation-ok-restriction (§3.4.6), and the same for the groups that a redefinition restricts (§4.2.2). */
export function checkRestrictions(lowering: Lowering): void {
  const report = (node: SchemaNode, subject: string, violations: readonly (Violation | undefined)[]) => {
    for (const violation of violations) {
      if (!violation) continue;
      const origin = violation.culprit && lowering.origins.get(violation.culprit);
      lowering.problems.relaxable(
        origin && isWithin(origin, node) ? origin : node,
        violation.code,
        `This is no restriction of ${subject}: ${violation.message}.`,
      );
    }
  };

  for (const [node, type] of lowering.complexTypes) {
    if (type.derivation === 'extension' || !type.base || lowering.problems.isDamaged(node)) continue;
    const base = lowering.compiled.type(type.base).source ?? ANY_TYPE;
    report(node, shortName(type.base), [
      ...restrictsAttributes(lowering, attributesOf(type), attributesOf(base)),
      restrictsContentType(lowering, node, type, base),
    ]);
  }

  for (const [node, original] of lowering.redefinitions.restrictions) {
    if (lowering.problems.isDamaged(node) || lowering.problems.isDamaged(original)) continue;
    const [content, baseContent] = [node, original].map((group) => lowering.modelGroups.get(group));
    const [attributes, baseAttributes] = [node, original].map((group) => lowering.attributeGroups.get(group));
    report(node, `the ${node.tagName} that it redefines`, [
      content &&
        baseContent &&
        lowering.dialect.restrictsContent(lowering, node, { content }, { content: baseContent }),
      ...(attributes && baseAttributes ? restrictsAttributes(lowering, attributes, baseAttributes) : []),
    ]);
  }
}

function isWithin({ container }: SchemaNode, ancestor: SchemaNode): boolean {
  return container !== undefined && (container === ancestor || isWithin(container, ancestor));
}

function attributesOf({ attributes = [], anyAttribute }: ComplexType): AttributeSet {
  return { uses: attributes, attributeWildcard: anyAttribute };
}

function* restrictsAttributes(
  lowering: Lowering,
  set: AttributeSet,
  base: AttributeSet,
): Generator<Violation | undefined> {
  const unmatched = new Map(base.uses.map((use) => [use.attribute, use]));
  for (const use of set.uses) {
    const original = unmatched.get(use.attribute);
    unmatched.delete(use.attribute);
    if (original === use) continue;
    const subject = `the attribute ${shortName(use.attribute)}`;
    if (!original) {
      const wildcard = base.attributeWildcard;
      if (!wildcard || !allowsAttribute(lowering.compiled, wildcard, splitExpandedName(use.attribute))) {
        yield violation('2.2', `${subject} is not allowed there`, use);
      }
      continue;
    }
    const type = lowering.compiled.datatype(use.type);
    const baseType = lowering.compiled.datatype(original.type);
    if (original.required && !use.required) {
      yield violation('2.1.1', `${subject} is required there`, use);
    } else if (!derives(lowering.compiled.simpleType(type), lowering.compiled.simpleType(baseType))) {
      yield violation('2.1.2', `the type of ${subject} is not derived from its type there`, use);
    } else if (!keepsFixedValue(use.fixed, type, original.fixed, baseType)) {
      yield violation('2.1.3', `${subject} has a fixed value there, which it must keep`, use);
    } else {
      yield lowering.dialect.restrictsUse?.(use, original, subject);
    }
  }
  for (const { attribute, required } of unmatched.values()) {
    if (required) yield violation('3', `the attribute ${shortName(attribute)} is required there`);
  }
  if (!set.attributeWildcard) return;
  const fault = base.attributeWildcard
    ? loosening(lowering, set.attributeWildcard, base.attributeWildcard)
    : [1, 'wildcard is not allowed there'];
  if (fault) yield violation(`4.${fault[0]}`, `the attribute ${fault[1]}`);
}

function restrictsContentType(
  lowering: Lowering,
  node: SchemaNode,
  type: Content,
  base: Content,
): Violation | undefined {
  if (type.text) {
    if (!base.text || derives(lowering.compiled.type(type.text), lowering.compiled.type(base.text))) return undefined;
    return violation('5.2.2.1', 'the type of the text is not derived from its type there');
  }
  if (base.text) return violation('5.4.1.1', 'simple content is required there');
  if (type.mixed && !base.mixed) return violation('5.4.1.2', 'the content cannot be mixed there');
  if (isEmpty(type))
    return isEmptiable(base.content) ? undefined : violation('5.3.2', 'the content cannot be empty there');
  if (isEmpty(base)) return violation('5.4.1.1', 'the content must be empty there');
  return lowering.dialect.restrictsContent(lowering, node, type, base);
}

export function violation(clause: string, message: string, culprit?: object): Violation {
  return { code: `derivation-ok-restriction.${clause}`, message, culprit };
}
