import {
  type Attribute,
  declarationsWithin,
  type Filter,
  forwardTo,
  type Locator,
  NamespaceContext,
  type QName,
} from '@xml/core';
import { fatalError, locate, quote, sameName } from '@xml/core/internal';

interface Scope {
  readonly name?: QName;
  readonly given: NamespaceContext;
  readonly mapped: NamespaceContext;
  readonly prefixes: readonly string[];
}

/**
 * A filter that moves names from one namespace to another: `{ 'urn:old': 'urn:new' }`. The key `''` puts elements
 * without a namespace into one, leaving attributes without a prefix as they are; the value `''` takes a namespace
 * away. Prefixes are bound anew, so names in values, as in `xsi:type`, move too.
 *
 * @throws XmlError `filter-duplicate-attribute`, from the producer, if two attributes come to have one name.
 */
export function namespaceFilter(mapping: Readonly<Record<string, string>>): Filter {
  const targets = new Map(Object.entries(mapping));
  const move = (namespace: string) => targets.get(namespace) ?? namespace;
  const rename = (name: QName): QName => {
    const namespace = move(name.namespace);
    if (namespace === name.namespace) return name;
    return { namespace, local: name.local, prefix: namespace === '' ? '' : (name.prefix ?? '') };
  };
  const moves = ({ name }: Attribute) => name.namespace !== '' && targets.has(name.namespace);

  return (next) => {
    const outside: Scope = { given: NamespaceContext.empty, mapped: NamespaceContext.empty, prefixes: [] };
    const scopes: Scope[] = [];
    let locator: Locator | undefined;

    const renameAll = (attributes: readonly Attribute[]) => {
      const renamed = attributes.map((one) => (moves(one) ? { ...one, name: rename(one.name) } : one));
      const twice = renamed.find((one, index) => renamed.findIndex(({ name }) => sameName(name, one.name)) < index);
      if (!twice) return renamed;
      const message = `Mapping namespaces gives two attributes the name ${quote(twice.name.local)}.`;
      throw fatalError('filter-duplicate-attribute', message, locate(locator));
    };

    return {
      ...forwardTo(next),
      setLocator(given) {
        locator = given;
        next.setLocator?.(given);
      },
      // The mappings are reported from the new contexts.
      startPrefixMapping() {},
      endPrefixMapping() {},
      startElement(original, attributes, given) {
        const outer = scopes.at(-1) ?? outside;
        const name = rename(original);
        let { mapped } = outer;
        const prefixes: string[] = [];
        if (given !== outer.given || outer === outside || name.namespace === '') {
          const declared = new Map(outer === outside ? [['', move('')]] : undefined);
          for (const [prefix, namespace] of declarationsWithin(given, outer.given)) {
            declared.set(prefix, prefix !== '' && namespace === '' ? '' : move(namespace));
          }
          if (name.namespace === '') declared.set('', '');
          const changes = [...declared].filter(
            ([prefix, namespace]) => (mapped.namespaceOf(prefix) ?? '') !== namespace,
          );
          mapped = mapped.declare(changes);
          for (const [prefix, namespace] of changes) {
            prefixes.push(prefix);
            next.startPrefixMapping?.(prefix, namespace);
          }
        }
        scopes.push({ name, given, mapped, prefixes });
        next.startElement?.(name, attributes.some(moves) ? renameAll(attributes) : attributes, mapped);
      },
      endElement(original) {
        const scope = scopes.pop();
        next.endElement?.(scope?.name ?? original);
        for (const prefix of scope?.prefixes ?? []) next.endPrefixMapping?.(prefix);
      },
    };
  };
}
