import type { ExpandedName } from '@xml/core/internal';
import type { Dialect } from '../dialect.js';
import { type Problems, placeOf, shortName } from '../problems.js';
import type { Documents } from './collect-documents.js';
import { copyInto, declaredName, type SchemaNode } from './schema-node.js';

export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

/** The global definitions of a schema, by symbol space and name. */
export class Definitions {
  readonly #spaces = new Map<string, Map<ExpandedName, SchemaNode>>();

  in(space: SymbolSpace | (string & {})): Map<ExpandedName, SchemaNode> {
    const names = this.#spaces.get(space) ?? new Map<ExpandedName, SchemaNode>();
    this.#spaces.set(space, names);
    return names;
  }

  /** The definitions that share a symbol space with this one. */
  beside(node: SchemaNode): Map<ExpandedName, SchemaNode> {
    return this.in(spaceOf(node));
  }
}

export function spaceOf({ kind }: SchemaNode): string {
  return kind.endsWith('Type') ? 'type' : kind;
}

/** What identifies a definition within one namespace. */
export function keyOf(node: SchemaNode): string {
  return `${spaceOf(node)} ${node.attributes.get('name')}`;
}

export interface Visit {
  readonly root: SchemaNode;
  /** XSD 1.1: what replaces definitions in this document, by `keyOf`. */
  readonly overrides: ReadonlyMap<string, SchemaNode>;
}

/** Enters each global definition under its name, and returns the `redefine` directives, outermost first. */
export function defineComponents(documents: Documents, definitions: Definitions, dialect: Dialect, problems: Problems) {
  const visits: Visit[] = [...documents.roots].map((root) => ({ root, overrides: new Map() }));
  const visited = new Map<SchemaNode, Visit['overrides'][]>();
  const defined = new Set<SchemaNode>();
  const redefines = new Set<SchemaNode>();

  for (const { root, overrides } of visits) {
    const earlier = visited.get(root) ?? [];
    problems.spend(earlier.length * (overrides.size + 1) + root.children.length, root);
    if (earlier.some((other) => sameEntries(other, overrides))) continue;
    visited.set(root, [...earlier, overrides]);
    for (const child of root.children) {
      const target = documents.targets.get(child);
      if (target && child.kind === 'redefine') {
        redefines.add(child);
        visits.push({ root: target, overrides: new Map() });
      } else if (target) {
        visits.push({ root: target, overrides: dialect.overridesOf?.(child, overrides, problems) ?? overrides });
      } else if (child.attributes.has('name')) {
        const node = (overrides.size > 0 && overrides.get(keyOf(child))) || child;
        if (!defined.has(node)) define(node === child ? node : standIn(node, child));
        defined.add(node);
      }
    }
  }
  for (const node of documents.builtIns.flatMap(({ children }) => children)) {
    if (!definitions.beside(node).has(declaredName(node))) define(node);
  }
  return [...redefines];

  /** An overriding definition takes the defaults of the document that it moves into (§4.2.5). */
  function standIn(node: SchemaNode, { document }: SchemaNode): SchemaNode {
    const imports = new Set([...document.imports, ...node.document.imports]);
    const copy = copyInto({ ...document, chameleon: node.document.chameleon, imports }, node);
    problems.spreadDamage(node, copy);
    return copy;
  }

  function define(node: SchemaNode): void {
    const name = declaredName(node);
    const first = definitions.beside(node).get(name);
    if (first) reportDuplicate(node, first, problems);
    else definitions.beside(node).set(name, node);
  }
}

export function reportDuplicate(node: SchemaNode, first: SchemaNode, problems: Problems): void {
  const message = `The ${spaceOf(node)} ${shortName(declaredName(node))} is already defined at ${placeOf(first.location)}.`;
  problems.relaxable(node, 'sch-props-correct.2', message);
}

function sameEntries(a: Visit['overrides'], b: Visit['overrides']): boolean {
  return a.size === b.size && [...a].every(([key, node]) => b.get(key) === node);
}
