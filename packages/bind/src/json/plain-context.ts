import { expandedName } from '@xml/core/internal';
import { type Context, createContext, mappingOf } from '../context/context.js';
import type { Bindings, ComplexTypeBinding, ParticleBinding } from '../model/bindings.js';

const plainContexts = /* @__PURE__ */ new WeakMap<Context, Context>();

/**
 * A context for the same documents whose values follow the mapping alone: no adapters, instances or object
 * references, and every element of a group under its name. JSON spells those values.
 */
export function plainContextOf(context: Context): Context {
  const known = plainContexts.get(context);
  if (known) return known;
  const { grammar, options } = mappingOf(context);
  let taken = 0;
  const newParts = () => {
    // A context compiles nothing but bindings.
    const parts = (grammar.grammars.slice(taken) as Bindings[]).map(plainBindings);
    taken += parts.length;
    return parts;
  };
  const resolveBindings = (namespace: string) => {
    // No element has this name, so the context asks its own resolver, unless it has done so before.
    grammar.element(expandedName(namespace, '/'));
    return newParts();
  };
  const plain = createContext(newParts(), {
    defaultNamespace: options.defaultNamespace,
    nilAnywhere: options.nilAnywhere,
    resolveBindings: options.resolveBindings && resolveBindings,
  });
  plainContexts.set(context, plain);
  return plain;
}

function plainBindings(part: Bindings): Bindings {
  const { imports: _, ...own } = { ...part };
  const types = part.types?.map((type) => ('complexType' in type ? plainType(type) : unconverted(type)));
  return { ...own, elements: part.elements?.map(unconverted) ?? [], types: types ?? [] };
}

function plainType(type: ComplexTypeBinding): ComplexTypeBinding {
  const { class: _class, create: _create, textConversion: _text, tagged: _tagged, ...rest } = unconverted(type);
  const { attributes, content } = rest;
  return {
    ...rest,
    ...(attributes && { attributes: attributes.map(unconverted) }),
    ...(content && { content: plainParticle(content) }),
  };
}

function plainParticle(particle: ParticleBinding): ParticleBinding {
  if ('sequence' in particle) return { ...particle, sequence: particle.sequence.map(plainParticle), tagged: true };
  if ('choice' in particle) return { ...particle, choice: particle.choice.map(plainParticle), tagged: true };
  return 'all' in particle
    ? { ...particle, all: particle.all.map(plainParticle), tagged: true }
    : unconverted(particle);
}

function unconverted<Node extends object>(node: Node): Node {
  return 'adapter' in node || 'reference' in node ? { ...node, adapter: undefined, reference: undefined } : node;
}
