import { NamespaceContext } from '@xml/core';
import { builtinType, type Datatype, describeValue, formatValue, Invalid } from '@xml/datatypes/internal';
import { isQName } from '../model/handles.js';
import { SpelledNumber } from './syntax.js';

const NO_PREFIXES = NamespaceContext.empty;

/** The JSON of a valid simple value. What JSON has no exact form for is the text that XML would hold. */
export function simpleToJson(datatype: Datatype, value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || isQName(value)) return value;
  if (typeof value === 'number' && Number.isFinite(value) && !Object.is(value, -0)) return value;
  const itemType = Array.isArray(value) && (datatype.itemType ?? (value.some(isQName) && nameItemsOf(datatype)));
  if (itemType) return value.map((item) => simpleToJson(itemType, item));
  return formatValue(spelling(datatype), value, () => '');
}

/** The value that JSON stands for. Facets, and values of the wrong kind, are left to the marshaller to judge. */
export function simpleFromJson(datatype: Datatype, json: unknown): unknown {
  const itemType = datatype.itemType ?? nameItemsOf(datatype);
  if (Array.isArray(json) && itemType) {
    const items = json.map((item) => simpleFromJson(itemType, item));
    const index = items.findIndex((item) => item instanceof Invalid);
    const invalid = items[index];
    return invalid instanceof Invalid ? invalid.inItem(index) : items;
  }
  const digits = json instanceof SpelledNumber ? json.text : typeof json === 'number' ? `${json}` : undefined;
  const text = digits ?? (typeof json === 'string' ? json : undefined);
  const { kind } = datatype.space;
  if (datatype.holdsNumbers) {
    return json instanceof SpelledNumber ? wholeNumber(json.text) : json;
  }
  if (
    json instanceof SpelledNumber &&
    !json.exact &&
    datatype.leaves.some(({ primitive }) => primitive === 'decimal')
  ) {
    return expected(json, 'a string, since a number that has been parsed may have lost digits');
  }
  if (kind === 'bigint' || kind === 'bytes') {
    if (text !== undefined && (kind === 'bigint' || text === json)) return spelling(datatype).parse(text, NO_PREFIXES);
    return expected(json, `a string that holds the ${datatype.builtin}`);
  }
  if (text === undefined) return json;
  if (kind === 'number') {
    if (digits !== undefined) return Number(digits);
    if (/^(NaN|-?INF|-0)$/.test(text)) return spelling(datatype).parse(text, NO_PREFIXES);
    return expected(json, 'a number, or "NaN", "INF", "-INF" or "-0"');
  }
  if (kind === 'union') {
    const respelt = digits === undefined ? undefined : patternedNumber(datatype, json);
    if (respelt !== undefined) return respelt;
    const value = datatype.parse(text, NO_PREFIXES);
    if (value instanceof Invalid) return value;
    return typeof value === 'string' ? text : value;
  }
  if (digits !== undefined) return datatype.primitive === 'decimal' ? digits : Number(digits);
  return json;
}

/** The number of a union whose pattern wants it spelled otherwise than JSON has it, such as `007` or `1.50`. */
function patternedNumber(union: Datatype, json: unknown): unknown {
  const isValid = (value: unknown) => {
    const text = typeof value === 'number' && formatValue(union, value, () => '');
    return typeof text === 'string' && !(union.parse(text, NO_PREFIXES) instanceof Invalid);
  };
  return union.leaves
    .filter((member) => member.patterns.length + union.patterns.length > 0)
    .map((member) => simpleFromJson(member, json))
    .find(isValid);
}

/** A pattern may ask for leading zeros and the like, which belong to XML alone. */
function spelling(datatype: Datatype): Datatype {
  const { primitive, version } = datatype;
  return builtinType(primitive === 'decimal' ? 'integer' : (primitive ?? ''), version) ?? datatype;
}

/** The item type of a union's list that can hold QNames, whose text means nothing without prefixes. */
function nameItemsOf({ memberTypes = [] }: Datatype): Datatype | undefined {
  const itemTypes = memberTypes.map((member) => member.itemType ?? nameItemsOf(member));
  return itemTypes.find((itemType) => itemType?.usesNamespaces);
}

function wholeNumber(digits: string): number | Invalid {
  const [, whole = '', fraction = '', exponent = '0'] = /(\d+)\.?(\d*)(?:e(.+))?/i.exec(digits) ?? [];
  const afterPoint = (whole + fraction).slice(Math.max(whole.length + Number(exponent), 0));
  if (!/[1-9]/.test(afterPoint)) return Number(digits);
  return new Invalid('invalid-value', `Found the number ${digits}; expected a whole number.`);
}

function expected(json: unknown, what: string): Invalid {
  const found = json instanceof SpelledNumber ? `the number ${json.text}` : describeValue(json);
  return new Invalid('invalid-value', `Found ${found}; expected ${what}.`);
}
