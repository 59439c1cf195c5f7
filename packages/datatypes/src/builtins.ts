import { expandedName, isName, isNameToken, isNcName, XSD_NAMESPACE } from '@xml/core/internal';
import type { Datatype, Facets, ValueSpace, XsdVersion } from './datatype.js';
import { base64Space, hexSpace } from './primitives/binary.js';
import { calendarSpace, isCalendarType } from './primitives/calendar.js';
import { durationSpace } from './primitives/duration.js';
import { decimalSpace, floatingSpace, integerSpace } from './primitives/numbers.js';
import { booleanSpace, isLanguage, isUriReference, qnameSpace, stringSpace } from './primitives/textual.js';
import { defineType } from './simple-type.js';
import { listParts, type Parts, unionParts } from './varieties.js';

/** The built-in types that XSD 1.1 adds. */
export const ONLY_IN_1_1 = /^(anyAtomicType|error|dateTimeStamp|(yearMonth|dayTime)Duration)$/;

const built = { '1.0': new Map<string, Datatype>(), '1.1': new Map<string, Datatype>() };

export function anySimpleType(version: XsdVersion): Datatype {
  return commonType('anySimpleType', version);
}

export function derivedParts(base: Datatype | undefined, facets: Facets, space?: ValueSpace): Parts | undefined {
  return base && { ...base, base, facets, effective: { ...base.effective, ...facets }, space: space ?? base.space };
}

function definitionOf(local: string, version: XsdVersion): Parts | undefined {
  const primitive = (space: ValueSpace, effective: Facets = { whiteSpace: 'collapse' }) => {
    const base = commonType('anyAtomicType', version) ?? anySimpleType(version);
    return { variety: 'atomic', primitive: local, base, space, effective } as const;
  };
  const derived = (from: string, facets: Facets, space?: ValueSpace) =>
    derivedParts(commonType(from, version), facets, space);
  const signed = (from: string, bits: number) =>
    derived(from, { minInclusive: `${-BigInt(2 ** bits)}`, maxInclusive: `${BigInt(2 ** bits) - 1n}` });
  const unsigned = (from: string, bits: number) => derived(from, { maxInclusive: `${BigInt(2 ** bits) - 1n}` });
  const list = (item: string) => {
    const itemType = commonType(item, version);
    const effective = { whiteSpace: 'collapse', minLength: 1 } as const;
    return itemType && { ...listParts(itemType), base: anySimpleType(version), effective };
  };

  if (isCalendarType(local)) return primitive(calendarSpace(local, version));
  switch (local) {
    case 'anySimpleType':
      return { variety: 'any', space: stringSpace(), effective: {} };
    case 'anyAtomicType':
      return version === '1.1' ? derived('anySimpleType', {}) : undefined;
    case 'string':
      return primitive(stringSpace(), { whiteSpace: 'preserve' });
    case 'anyURI':
      return primitive(stringSpace(version === '1.0' ? isUriReference : undefined, 'a URI reference', local));
    case 'boolean':
      return primitive(booleanSpace());
    case 'decimal':
      return primitive(decimalSpace());
    case 'float':
    case 'double':
      return primitive(floatingSpace(local, version));
    case 'duration':
      return primitive(durationSpace('P1Y2M3DT4H5M6S'));
    case 'hexBinary':
      return primitive(hexSpace());
    case 'base64Binary':
      return primitive(base64Space());
    case 'QName':
    case 'NOTATION':
      return primitive(qnameSpace(local));
    case 'normalizedString':
      return derived('string', { whiteSpace: 'replace' });
    case 'token':
      return derived('normalizedString', { whiteSpace: 'collapse' });
    case 'language':
      return derived('token', {}, stringSpace(isLanguage, 'a tag such as en-GB'));
    case 'NMTOKEN':
      return derived('token', {}, stringSpace(isNameToken, 'letters, digits and . - _ :'));
    case 'Name':
      return derived('token', {}, stringSpace(isName, 'a letter, _ or :, then letters, digits and . - _ :'));
    case 'NCName':
      return derived('Name', {}, stringSpace(isNcName, 'a letter or _, then letters, digits and . - _'));
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return derived('NCName', {});
    case 'NMTOKENS':
    case 'IDREFS':
      return list(local.slice(0, -1));
    case 'ENTITIES':
      return list('ENTITY');
    case 'integer':
      return derived('decimal', { fractionDigits: 0 }, integerSpace());
    case 'nonPositiveInteger':
      return derived('integer', { maxInclusive: '0' });
    case 'negativeInteger':
      return derived('nonPositiveInteger', { maxInclusive: '-1' });
    case 'nonNegativeInteger':
      return derived('integer', { minInclusive: '0' });
    case 'positiveInteger':
      return derived('nonNegativeInteger', { minInclusive: '1' });
    case 'long':
      return signed('integer', 63);
    case 'int':
      return signed('long', 31);
    case 'short':
      return signed('int', 15);
    case 'byte':
      return signed('short', 7);
    case 'unsignedLong':
      return unsigned('nonNegativeInteger', 64);
    case 'unsignedInt':
      return unsigned('unsignedLong', 32);
    case 'unsignedShort':
      return unsigned('unsignedInt', 16);
    case 'unsignedByte':
      return unsigned('unsignedShort', 8);
    default:
      return undefined;
  }
}

/** As `builtinType`, but without the types that XSD 1.1 adds below `anyAtomicType`, unless `define` knows them. */
export function commonType(local: 'anySimpleType' | 'string', version: XsdVersion): Datatype;
export function commonType(local: string, version: XsdVersion, define?: typeof definitionOf): Datatype | undefined;
export function commonType(local: string, version: XsdVersion, define = definitionOf): Datatype | undefined {
  let type = built[version].get(local);
  if (type) return type;
  const definition = define(local, version);
  type = definition && defineType({ ...definition, version, builtin: local, name: expandedName(XSD_NAMESPACE, local) });
  if (type) built[version].set(local, type);
  return type;
}

export function listOf(itemType: Datatype, name?: string): Datatype {
  const base = anySimpleType(itemType.version);
  return defineType({ ...base, ...listParts(itemType), name, base });
}

/** A union that tells valid from invalid. Only `unionOf` settles which values it can give without loss. */
export function plainUnionOf(
  members: readonly Datatype[],
  name: string | undefined,
  version: XsdVersion,
  keepsText?: boolean,
): Datatype {
  const base = anySimpleType(version);
  return defineType({ ...base, ...unionParts(members, keepsText), name, base });
}
