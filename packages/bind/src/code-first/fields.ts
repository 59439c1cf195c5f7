import { quote, splitExpandedName } from '@xml/core/internal';
import type { AttributeBinding, ComplexTypeBinding, LeafBinding, ParticleBinding } from '../model/bindings.js';
import { type ElementsDefinition, type FieldDefinition, Mistake, type ValueDefinition } from './definitions.js';
import type { Lowering } from './lowering.js';
import { checkedName, elementName, present, type Scope, wildcardOf } from './names.js';
import { type LoweredType, literalOf, requireCount, requireSimple } from './simple-types.js';

/** The place of a field. */
export interface Site {
  readonly lowering: Lowering;
  readonly scope: Scope;
  readonly property: string;
  /** Names the field in messages. */
  readonly label: string;
  /** The name of its type, to which anonymous types add a step. */
  readonly path: string;
}

/** What a field adds to its type. */
export type Part =
  | { readonly attribute: AttributeBinding }
  | { readonly particle: ParticleBinding }
  | { readonly anyAttribute: NonNullable<ComplexTypeBinding['anyAttribute']> }
  /** It is all the content: text, or mixed content. */
  | { readonly whole: Omit<ComplexTypeBinding, 'complexType'> };

export function lowerField(site: Site, field: FieldDefinition): Part {
  const { property, scope } = site;
  switch (field.kind) {
    case 'anyAttribute':
      return { anyAttribute: { ...wildcardOf(scope, field.wildcard, 'any'), property } };
    case 'attribute': {
      const { name = property, namespace = '', documentation } = field.value;
      const lowered = requireSimple(typeOf(site, field.value, property), 'an attribute');
      const required = !field.optional && field.value.default === undefined;
      const attribute = { attribute: checkedName(namespace, name), type: lowered.type, property };
      const rest = { ...constraintOf(field.value, lowered), ...conversionOf(field.value, lowered) };
      return { attribute: { ...attribute, ...rest, ...present({ documentation, required: required || undefined }) } };
    }
    case 'text': {
      const lowered = requireSimple(typeOf(site, field.value, property), 'text');
      return { whole: { text: lowered.type, property, textConversion: conversionOf(field.value, lowered) } };
    }
    case 'elements':
      return field.mixed ? { whole: mixedContent(site, field) } : { particle: placed(site, field) };
  }
}

function typeOf({ lowering, scope, label, path }: Site, value: ValueDefinition, step: string): LoweredType {
  if (value.reference) lowering.requireIdentified(value.reference, scope, label);
  return lowering.type(value.type, scope, `${path}/${step}`, label);
}

function constraintOf({ default: fallback, fixed }: ValueDefinition, lowered: LoweredType) {
  if (fallback === undefined && fixed === undefined) return {};
  if (fallback !== undefined && fixed !== undefined)
    throw new Mistake('It cannot have both a default and a fixed value.');
  const simple = requireSimple(lowered, 'a default or fixed value');
  if (simple.datatype.builtin === 'ID') throw new Mistake('An ID cannot have a default or fixed value.');
  return fixed === undefined ? { default: literalOf(simple, fallback) } : { fixed: literalOf(simple, fixed) };
}

function conversionOf({ cdata, identifier, reference }: ValueDefinition, lowered: LoweredType) {
  if (cdata) requireSimple(lowered, 'CDATA');
  if (identifier && lowered.datatype?.builtin !== 'ID') throw new Mistake('An ID must have the type ID.');
  return present({ adapter: lowered.adapter, cdata, identifier, reference: reference && true });
}

function leavesOf(site: Site, { members, wildcard, tagged, mixed }: ElementsDefinition): LeafBinding[] {
  const { lowering, scope, property } = site;
  const kinds = new Map<unknown, string>(mixed ? [['string', 'text']] : []);
  const leaves = members.map((member): LeafBinding => {
    const { root, nillable, documentation } = member;
    if (root) {
      if (nillable || member.default !== undefined || member.fixed !== undefined) {
        throw new Mistake('A root element cannot be made nillable or given a value where it is used.');
      }
      return { ref: lowering.root(root), ...present({ documentation }) };
    }
    const element = elementName(scope, member, property);
    const { local } = splitExpandedName(element);
    const lowered = typeOf(site, member, local);
    if (!tagged && (mixed || members.length > 1)) {
      // With no name beside it, the value alone has to tell which element to write.
      const kind = lowered.complex ?? (lowered.datatype?.holdsNumbers ? 'number' : lowered.datatype?.space.kind);
      const rival = kinds.get(kind);
      if (rival || !kind || kind === 'union' || lowered.adapter || nillable) {
        throw new Mistake(`A value of ${quote(local)} cannot be told from ${rival ?? 'others'}. Set tagged: true.`);
      }
      kinds.set(kind, `one of ${quote(local)}`);
    }
    const rest = { ...constraintOf(member, lowered), ...conversionOf(member, lowered) };
    return { element, type: lowered.type, ...rest, ...present({ nillable, documentation }) };
  });
  if (!wildcard) return leaves;
  const { documentation } = wildcard;
  return [...leaves, { any: wildcardOf(scope, wildcard, 'other'), ...present({ documentation }) }];
}

function mixedContent(site: Site, field: ElementsDefinition): Omit<ComplexTypeBinding, 'complexType'> {
  const choice = leavesOf(site, field);
  const content: ParticleBinding = { choice, min: 0, max: 'unbounded' };
  return { mixed: true, property: site.property, tagged: !!field.tagged, ...(choice.length > 0 && { content }) };
}

function placed(site: Site, field: ElementsDefinition): ParticleBinding {
  const { lowering, scope, property } = site;
  const { wrapper, optional } = field;
  if (!wrapper) return particleOf(site, field);
  const element = elementName(scope, wrapper, property);
  const complexType = `${site.path}/${splitExpandedName(element).local}`;
  const content = particleOf({ ...site, path: complexType }, field);
  lowering.add({ complexType, wrapper: true, content: { sequence: [content] } });
  const { adapter, documentation } = wrapper;
  return {
    element,
    type: complexType,
    property,
    ...present({ adapter, documentation, min: optional ? 0 : undefined }),
  };
}

function particleOf(site: Site, field: ElementsDefinition): ParticleBinding {
  const { array, optional, tagged = false, documentation } = field;
  const leaves = leavesOf(site, field);
  const [leaf] = leaves;
  if (!leaf) throw new Mistake('A choice needs a member.');
  const { min = 0, max = Number.POSITIVE_INFINITY } = array ?? { min: optional ? 0 : 1, max: 1 };
  requireCount('min', min);
  if (max !== Number.POSITIVE_INFINITY) requireCount('max', max);
  if (max < Math.max(min, 1)) throw new Mistake(`Found ${max} for max; expected at least ${Math.max(min, 1)}.`);
  const placement = {
    min,
    max: Number.isFinite(max) ? max : ('unbounded' as const),
    property: site.property,
    repeated: !!array,
    ...present({ documentation }),
  };
  return leaves.length === 1 && !tagged ? { ...leaf, ...placement } : { choice: leaves, ...placement, tagged };
}
