import type { Bindings } from '../model/bindings.js';

/** The fields of the model that hold names of elements and types. Those of attributes stay as they are. */
const NAME_FIELD =
  /^(element|ref|substitutes|qualified|steps|complexType|simpleType|type|base|text|restricts|list|union)$/;
/** The fields that hold users' data or objects, among which the above mean nothing. */
const OPAQUE_FIELD = /^(adapter|engine|imports|default|fixed|enumeration|anyAttribute)$/;

/** A copy of the bindings in which the elements and types that had no namespace have this one. */
export function withDefaultNamespace(bindings: Bindings, namespace: string): Bindings {
  const copy = (node: unknown, field: string): unknown => {
    if (typeof node === 'string') {
      if (node === '' && /^(n|notN)amespaces$/.test(field)) return namespace;
      return NAME_FIELD.test(field) && /^[^{*]/.test(node) ? `{${namespace}}${node}` : node;
    }
    if (typeof node !== 'object' || !node || OPAQUE_FIELD.test(field) || 'test' in node) return node;
    if (Array.isArray(node)) return node.map((item) => copy(item, field));
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, copy(value, key)]));
  };
  // The copy has the shape of its original.
  return copy(bindings, '') as Bindings;
}
