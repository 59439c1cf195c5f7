import { isNcName, quote } from '@xml/core/internal';
import { Invalid, type ValueSpace } from '../datatype.js';

/** A space whose values are their texts. */
export function textual(primitive: string, accepts: (text: string) => boolean, expected: string): ValueSpace {
  return {
    kind: 'string',
    read: (text) => (accepts(text) ? text : undefined),
    key: (text) => `${primitive} ${text}`,
    expected: () => expected,
  };
}

export function countCharacters(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) count--;
  return count;
}

export function stringSpace(accepts = (_text: string) => true, expected = '', primitive = 'string'): ValueSpace {
  return { ...textual(primitive, accepts, expected), length: ['character', countCharacters] };
}

export function isLanguage(text: string): boolean {
  return /^[a-z]{1,8}(-|$)/i.test(text) && !/[^a-z\d-]|-(?![a-z\d])|[a-z\d]{9}/i.test(text);
}

/** RFC 2396 and 2732 after XLink's escaping, which mends all but the scheme, `%`, `#` and brackets that hold no IPv6 address. */
export function isUriReference(text: string): boolean {
  if (/%(?![\da-f]{2})|^(?![a-z][a-z\d+.-]*:[^#])[^/?#:]*:|^[^#]*#[^#]*#/i.test(text)) return false;
  if (!/[[\]]/.test(text)) return true;
  const path = text.replace(/^(?:[^/?#:]*:(?:[^/].*)?)?(?:\/\/(?:[^/?#]*@)?\[[\da-f:.]+\](?=[:/?#]|$))?/i, '');
  return !/^[^?#]*[[\]]/.test(path);
}

export function booleanSpace(): ValueSpace {
  const isTrue = (text: string) => text === 'true' || text === '1';
  return {
    kind: 'boolean',
    read: (text) => isTrue(text) || (text === 'false' || text === '0' ? false : undefined),
    key: (text) => `boolean ${isTrue(text)}`,
    expected: () => 'true, false, 1 or 0',
  };
}

export function qnameSpace(primitive: string): ValueSpace {
  const split = (text: string) => {
    const colon = text.indexOf(':');
    return [colon < 0 ? '' : text.slice(0, colon), text.slice(colon + 1)] as const;
  };
  return {
    kind: 'qname',
    read(text, namespaces) {
      const [prefix, local] = split(text);
      if (!isNcName(local) || (local !== text && !isNcName(prefix))) return undefined;
      const namespace = namespaces.namespaceOf(prefix);
      if (namespace !== undefined) return prefix ? { namespace, local, prefix } : { namespace, local };
      return new Invalid('cvc-datatype-valid.1.2.1', `The prefix of ${quote(text)} is not declared.`);
    },
    key(text, namespaces) {
      const [prefix, local] = split(text);
      return `${primitive} ${local} ${namespaces.namespaceOf(prefix)}`;
    },
    expected: () => 'a name or prefix:name',
  };
}
