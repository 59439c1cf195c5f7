import type { ComplexType, Particle, TypeReference } from '@xml/grammar/internal';
import { childOf, flagOf, type SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';
import { compact } from './fields.js';
import { ALL_AS_PART, checkSize, lowerParticle } from './lower-particle.js';
import { ANY_SIMPLE_TYPE, lowerSimpleType, restrictSimpleType } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';
import { isEmptiable } from './particle.js';

/** The {content type} of a complex type. With none of its fields it is empty. */
export type Content = Pick<ComplexType, 'text' | 'content' | 'mixed' | 'openContent'>;

export function isEmpty({ text, content, mixed, openContent }: Content): boolean {
  return !(text || content || mixed || openContent);
}

/** §3.4.2, complex content: `body` is the `restriction` or `extension`, or the type itself. */
export function lowerComplexContent(
  lowering: Lowering,
  node: SchemaNode,
  body: SchemaNode,

  base: Content,
): Content {
  const mixed = (body.container && flagOf(body.container, 'mixed')) ?? flagOf(node, 'mixed');

  const own = compact<Content>({ content: explicitContent(lowering, body), mixed });
  const content = body.tagName === 'extension' ? extend(lowering, body, own, base) : own;
  return lowering.dialect.addOpenContent?.(lowering, body, content) ?? content;
}

function explicitContent(lowering: Lowering, body: SchemaNode): Particle | undefined {
  const node = childOf(body, 'group', 'all', 'choice', 'sequence');
  const particle = node && lowerParticle(lowering, node);
  if (!node || node.tagName === 'group' || node.childNodes.length) return particle;
  return node.tagName === 'choice' && particle?.min !== 0 ? particle : undefined;
}

/** cos-ct-extends.1.4 (§3.4.6) and the content that results. */
function extend(lowering: Lowering, body: SchemaNode, own: Content, base: Content): Content {
  const message = 'The base type has simple content; use <simpleContent>.';
  if (base.text && !isEmpty(own)) lowering.problems.damage(body, 'cos-ct-extends.1.4', message);
  else if (base.text && lowering.isXsd11) lowering.problems.relaxable(body, 'cos-ct-extends.1.4', message);
  if (isEmpty(own) || base.text)
    return compact<Content>({
      text: base.text,
      content: base.content,
      mixed: base.mixed,
      openContent: base.openContent,
    });
  if (isEmpty(base)) return own;
  // Mixed content without a particle counts as an empty sequence.
  const lone = own.content ? !base.content && own.content : !lowering.isXsd11 && base.content;
  if (lone && 'all' in lone) lowering.problems.relaxable(body, 'cos-all-limited.1.2', ALL_AS_PART);
  if (own.mixed !== base.mixed) {
    lowering.problems.relaxable(
      body,
      'cos-ct-extends.1.4.3.2.2.1',
      `The base type is ${base.mixed ? '' : 'not '}mixed, and an extension must be the same.`,
    );
  }
  const content =
    base.content && own.content ? append(lowering, body, base.content, own.content) : (base.content ?? own.content);
  return compact<Content>({ content, mixed: base.mixed || own.mixed, openContent: base.openContent });
}

function append(lowering: Lowering, body: SchemaNode, base: Particle, own: Particle): Particle {
  if (!('all' in base || 'all' in own)) return checkSize(lowering, body, { sequence: [base, own] });
  if (!('all' in base && 'all' in own)) {
    lowering.problems.damage(body, 'cos-all-limited.1.2', ALL_AS_PART);
    return own;
  }
  if (lowering.dialect.extendAll) return lowering.dialect.extendAll(lowering, body, base, own);
  lowering.problems.needsXsd11(body, 'Extending an <all> group');
  return own;
}

/** §3.4.2, simple content, and src-ct.2. A simple base type comes as a reference. */
export function lowerSimpleContent(lowering: Lowering, body: SchemaNode, base: ComplexType | string): Content {
  const refuse = (rule: string, reason: string) => {
    lowering.problems.violate(
      body,
      rule,
      `The base type ${shortName(typeof base === 'string' ? base : base.complexType)} ${reason}.`,
    );
    lowering.problems.abandon(body);
    return { text: ANY_SIMPLE_TYPE };
  };
  const text = typeof base === 'string' ? base : base.text;
  if (body.tagName === 'extension') return text ? { text } : refuse('src-ct.2.1', 'does not have simple content');
  if (typeof base === 'string') return refuse('src-ct.2.1', 'is a simple type; expected a complex one');
  if (!base.text && !(base.mixed && isEmptiable(base.content)))
    return refuse('src-ct.2.1', 'does not allow text alone');

  const child = childOf(body, 'simpleType');
  const start: TypeReference | undefined = child ? lowerSimpleType(lowering, child, body) : base.text;
  if (!start) return refuse('src-ct.2.2', 'is mixed, so the restriction needs a <simpleType> child');
  if (lowering.dialect.refusesRestriction?.(lowering.problems, body, start)) return { text: start };
  const hasFacets = body.childNodes.some(
    ({ plainAttributes, tagName }) => plainAttributes.has('value') || tagName === 'assertion',
  );
  return { text: hasFacets ? restrictSimpleType(lowering, body, start) : start };
}
