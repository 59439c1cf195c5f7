import { describeValue } from '@xml/datatypes/internal';
import {
  definitionOf,
  type ElementsDefinition,
  type FieldDefinition,
  Mistake,
  type TypeDefinition,
  type ValueDefinition,
} from '../code-first/definitions.js';
import type { Annotation, FieldAnnotations } from './annotations.js';
import type { Class, FieldType, OccurrenceOptions, XmlMemberOptions } from './options.js';

type Name = keyof FieldAnnotations;

/** The decorators that say what a field is bound to, each with those that may stand beside it. */
const COMPANIONS: readonly (readonly [Name, ...Name[]])[] = [
  ['XmlAnyAttribute'],
  ['XmlAttribute', 'XmlList', 'XmlID', 'XmlIDREF'],
  ['XmlValue', 'XmlList', 'XmlID', 'XmlIDREF'],
  ['XmlMixed', 'XmlElement', 'XmlElements', 'XmlAnyElement'],
  ['XmlElements', 'XmlAnyElement', 'XmlElementWrapper'],
  ['XmlAnyElement', 'XmlElementWrapper'],
  ['XmlElement', 'XmlElementWrapper', 'XmlList', 'XmlID', 'XmlIDREF'],
];

/** Pairs that a row above would let through. */
const RIVALS: readonly (readonly [Name, Name])[] = [
  ['XmlID', 'XmlIDREF'],
  ['XmlID', 'XmlList'],
  ['XmlID', 'XmlElementWrapper'],
  ['XmlList', 'XmlElementWrapper'],
  ['XmlElement', 'XmlElements'],
];

export type ClassLookup = (target: Class) => TypeDefinition;

/** The field that these decorators describe. `initial` is its value in a new instance. */
export function fieldOf(annotations: readonly Annotation[], initial: unknown, classOf: ClassLookup): FieldDefinition {
  const says = combined(annotations);
  const { XmlAnyAttribute, XmlAttribute, XmlValue } = says;
  if (XmlAnyAttribute) return { kind: 'anyAttribute', wildcard: XmlAnyAttribute };
  const simple = XmlAttribute ?? XmlValue;
  if (!simple) return elementsOf(says, initial, classOf);
  const isList = !!says.XmlList || (Array.isArray(initial) && !simple.adapter && !isListType(simple.type));
  const value = valueDefinition(simple, says, isList, initial, classOf);
  return { kind: XmlAttribute ? 'attribute' : 'text', value, optional: !XmlAttribute?.required };
}

function combined(annotations: readonly Annotation[]): FieldAnnotations {
  const says: FieldAnnotations = {};
  for (const annotation of annotations) {
    if (annotation.obstacle) throw new Mistake(annotation.obstacle);
    const twice = Object.keys(annotation.says).find((name) => name in says);
    if (twice) throw new Mistake(`It has @${twice} twice.`);
    Object.assign(says, annotation.says);
  }
  const row = COMPANIONS.find(([leader]) => leader in says);
  const stranger = row && Object.keys(says).find((name) => !row.some((allowed) => allowed === name));
  const pair = stranger ? [row[0], stranger] : RIVALS.find((names) => names.every((name) => name in says));
  if (pair) throw new Mistake(`@${pair[0]} and @${pair[1]} cannot stand on one field.`);
  return says;
}

function elementsOf(says: FieldAnnotations, initial: unknown, classOf: ClassLookup): ElementsDefinition {
  const { XmlElements, XmlAnyElement, XmlElementWrapper, XmlMixed = false, XmlList = false } = says;
  const single = says.XmlElement ?? (XmlElements || XmlAnyElement || XmlMixed ? undefined : {});
  const occurrence: OccurrenceOptions = XmlElements ?? single ?? XmlAnyElement ?? {};
  const { required = false, min = required && !XmlElementWrapper ? 1 : 0, max } = occurrence;
  const startsAsArray = Array.isArray(initial) && !XmlList && !isListType(single?.type);
  const hasRange = occurrence.min !== undefined || max !== undefined;
  const repeated = !!XmlElementWrapper || (occurrence.repeated ?? (startsAsArray || hasRange));
  if (repeated && says.XmlID) throw new Mistake('An ID cannot be an array.');
  if (repeated && XmlList && says.XmlIDREF) throw new Mistake('A list of references cannot repeat.');
  if (XmlElementWrapper && single?.adapter && says.XmlIDREF) throw new Mistake('A reference cannot have an adapter.');

  const sample = repeated && Array.isArray(initial) ? initial[0] : initial;
  const item = single && XmlElementWrapper ? { ...single, adapter: undefined } : single;
  const members = item
    ? [valueDefinition(item, says, XmlList, single?.adapter || XmlMixed ? undefined : sample, classOf)]
    : (XmlElements?.members ?? []).map((member) => valueDefinition(member, says, false, undefined, classOf));
  return {
    kind: 'elements',
    members,
    wildcard: XmlAnyElement,
    tagged: XmlElements?.tagged,
    documentation: XmlElements?.documentation,
    mixed: XmlMixed,
    optional: !(XmlElementWrapper?.required ?? (required || min > 0)),
    array: repeated ? { min, max } : undefined,
    wrapper: XmlElementWrapper && { ...XmlElementWrapper, adapter: single?.adapter },
  };
}

function valueDefinition(
  { type: given, adapter, ...options }: XmlMemberOptions,
  { XmlID, XmlIDREF }: FieldAnnotations,
  isList: boolean,
  initial: unknown,
  classOf: ClassLookup,
): ValueDefinition {
  const sample = isList && Array.isArray(initial) ? initial[0] : initial;
  if (XmlIDREF && typeof given !== 'function')
    throw new Mistake('@XmlIDREF needs the class that it refers to as type.');
  if ((XmlIDREF || XmlID) && adapter) throw new Mistake('An ID or a reference cannot have an adapter.');
  if (given === undefined && !adapter && sample !== undefined && sample !== null && typeof sample !== 'string') {
    throw new Mistake(`It starts out as ${describeValue(sample)}, but with no type it is bound as a string.`);
  }
  const declared = typeOf(given ?? (XmlID ? 'ID' : 'string'), classOf);
  const item = XmlIDREF ? typeOf('IDREF', classOf) : declared;
  const mapped: TypeDefinition = isList ? { kind: 'list', item, options: {} } : item;
  const type: TypeDefinition = adapter ? { kind: 'adapted', type: mapped, adapter } : mapped;
  return { ...options, type, ...(XmlID && { identifier: true }), reference: XmlIDREF && declared };
}

function typeOf(type: FieldType, classOf: ClassLookup): TypeDefinition {
  if (typeof type === 'string') return { kind: 'builtin', builtin: type, options: {} };
  if (typeof type !== 'function') return definitionOf(type);
  return isClass(type) ? classOf(type) : typeOf(type(), classOf);
}

/** An arrow function has no prototype. */
function isClass(candidate: Class | (() => unknown)): candidate is Class {
  return candidate.prototype !== undefined;
}

function isListType(type: FieldType | undefined): boolean {
  return typeof type === 'object' ? type.definition.kind === 'list' : type === 'NMTOKENS' || type === 'IDREFS';
}
