/** The name of an element, an attribute or a type. Two names are equal when namespace and local name are. */
export interface QName {
  /** The namespace name, or `''` for none. */
  readonly namespace: string;
  readonly local: string;
  /** The prefix that was read, or the one to prefer when writing. Absent or `''` for none. */
  readonly prefix?: string;
}

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** A name as one string, fit for a map key: `{namespace}local`, or `local` alone without a namespace. */
export type ExpandedName = string;

export function expandedName(namespace: string, local: string): ExpandedName {
  return namespace === '' ? local : `{${namespace}}${local}`;
}

export function splitExpandedName(name: ExpandedName): QName {
  if (!name.startsWith('{')) return { namespace: '', local: name };
  const end = name.lastIndexOf('}');
  return { namespace: name.slice(1, end), local: name.slice(end + 1) };
}

/** The name as it stands in a tag: `prefix:local`, or `local`. */
export function prefixedName(name: QName): string {
  return name.prefix ? `${name.prefix}:${name.local}` : name.local;
}

export function sameName(a: QName, b: QName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}
