import { declarationsInScope, NamespaceContext, prefixOf } from '@xml/core';
import { splitExpandedName } from '@xml/core/internal';
import type { Mapping } from '../mapping/mapping.js';
import { childrenOf } from '../mapping/type-plan.js';
import type { ElementUse } from '../mapping/use.js';
import type { ParticleBinding } from '../model/bindings.js';
import type { MarshalOptions } from './options.js';
import { StartTag } from './start-tag.js';

/** The last scope of each root. Handing out the same one again lets elements keep their spelling between documents. */
const scopes = /* @__PURE__ */ new WeakMap<ElementUse, { key: string; scope: NamespaceContext }>();

/** The prefixes that the root declares. */
export function rootScope(mapping: Mapping, use: ElementUse, options: MarshalOptions): NamespaceContext {
  const { prefixes, declareOnRoot } = options;
  const key = prefixes || declareOnRoot === false ? JSON.stringify([prefixes, declareOnRoot]) : '';
  const last = scopes.get(use);
  if (last?.key === key) return last.scope;
  const chosen = NamespaceContext.empty.declare(Object.entries(prefixes ?? {}));
  if (use.xmlns) return chosen;
  const tag = new StartTag(mapping, options);
  const { elements, attributes } = reachableNamespaces(mapping, use);
  const { namespace } = use.name;
  tag.begin(chosen);
  if (!elements.has('') && !chosen.namespaceOf('') && prefixOf(chosen, namespace) === undefined) {
    tag.prefixFor({ namespace, local: '', prefix: '' });
  }
  if (declareOnRoot !== false) {
    for (const other of elements) if (other) tag.prefixFor({ namespace: other, local: '' });
    for (const other of attributes) tag.prefixFor({ namespace: other, local: '' }, false);
  }
  const scope = NamespaceContext.empty.declare(declarationsInScope(tag.scope()));
  scopes.set(use, { key, scope });
  return scope;
}

type Reach = Record<'elements' | 'attributes', Set<string>>;

function reachableNamespaces({ components }: Mapping, use: ElementUse): Reach {
  const reach: Reach = { elements: new Set([use.name.namespace]), attributes: new Set() };
  const types = new Set([use.element.source.type]);
  const visit = (particle: ParticleBinding) => {
    const element = 'ref' in particle ? components.elements.get(particle.ref) : particle;
    if (element && 'element' in element) {
      reach.elements.add(splitExpandedName(element.element).namespace);
      types.add(element.type);
    }
    childrenOf(particle)?.forEach(visit);
  };
  for (const name of types) {
    const type = typeof name === 'string' && components.types.get(name);
    if (!type || 'simpleType' in type) continue;
    for (const { attribute } of type.attributes ?? []) reach.attributes.add(splitExpandedName(attribute).namespace);
    if (type.content) visit(type.content);
  }

  return reach;
}
