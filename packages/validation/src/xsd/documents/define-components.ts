import type { ExpandedName } from '@xml/core/internal';
import type { Dialect } from '../dialect.js';
import { type Problems, placeOf, shortName } from '../problems.js';
import type { Documents } from './collect-documents.js';
import { copyInto, declaredName, type SchemaNode, sameTree } from './schema-node.js';

export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

/** The global definitions of a schema, by symbol space and name. */
export class Definitions {
  readonly #spaces = new Map<string, Map<ExpandedName, SchemaNode>>();

  in(space: SymbolSpace | (string & {})): Map<ExpandedName, SchemaNode> {
    let names = this.#spaces.get(space);
    if (!names) {
      names = new Map();
      this.#spaces.set(space, names);
    }
    return names;
  }

  /** The definitions that share a symbol space with this one. */
  beside(node: SchemaNode): Map<ExpandedName, SchemaNode> {
    return this.in(spaceOf(node));
  }
}

export function spaceOf({ kind }: SchemaNode): string {
  return kind === 'complexType' || kind === 'simpleType' ? 'type' : kind;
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

/** A `redefine` directive with its definitions, which an `override` may have replaced. */
export interface Redefine {
  readonly directive: SchemaNode;
  readonly nodes: readonly SchemaNode[];
}

/** Enters each global definition under its name, and returns what is still to be redefined, outermost first. */
export function defineComponents(documents: Documents, definitions: Definitions, dialect: Dialect, problems: Problems) {
  const visited = new Map<SchemaNode, Visit['overrides'][]>();
  /** The root through which each definition came. */
  const sources = new Map<SchemaNode, SchemaNode>();
  const standIns = new Map<SchemaNode, SchemaNode>();
  const redefines = new Map<SchemaNode, Redefine>();

  // A document that is overridden does not also stand on its own, even if it is among the inputs.
  const overrides = [...documents.targets.keys()].filter(({ kind }) => kind === 'override');
  const overridden = documents.reachedFrom(overrides);
  const roots = [...documents.roots].sort((a, b) => Number(overridden.has(a)) - Number(overridden.has(b)));
  for (const root of roots) if (!visited.has(root)) defineFrom(root);
  for (const node of documents.builtIns.flatMap(({ children }) => children)) {
    if (!definitions.beside(node).has(declaredName(node))) define(node, node);
  }
  return [...redefines.values()];

  function defineFrom(source: SchemaNode): void {
    const visits: Visit[] = [{ root: source, overrides: new Map() }];
    for (const { root, overrides } of visits) {
      const earlier = visited.get(root) ?? [];
      problems.spend((earlier.length + 1) * (overrides.size + 1), root);
      if (earlier.some((other) => sameEntries(other, overrides))) continue;
      visited.set(root, [...earlier, overrides]);
      problems.spend(root.children.length, root);
      for (const child of root.children) {
        const target = documents.targets.get(child);
        if (target && child.kind === 'redefine') {
          redefines.set(child, { directive: child, nodes: child.children.map((node) => inForce(node, overrides)) });
          visits.push({ root: target, overrides: new Map() });
        } else if (target) {
          visits.push({ root: target, overrides: dialect.overridesOf?.(child, overrides, problems) ?? overrides });
        } else if (child.attributes.has('name')) {
          define(inForce(child, overrides), source);
        }
      }
    }
  }

  /** An overriding definition takes the place, and so the document's defaults, of the one it replaces (§4.2.5). */
  function inForce(node: SchemaNode, overrides: Visit['overrides']): SchemaNode {
    const replacement = overrides.size > 0 && overrides.get(keyOf(node));
    if (!replacement) return node;
    const { chameleon, imports } = replacement.document;
    const document = { ...node.document, chameleon, imports: new Set([...node.document.imports, ...imports]) };
    const standIn = standIns.get(replacement) ?? copyInto(document, replacement, node.parent);
    standIns.set(replacement, standIn);
    return standIn;
  }

  function define(node: SchemaNode, source: SchemaNode): void {
    if (sources.has(node)) return;
    sources.set(node, source);
    const name = declaredName(node);
    const first = definitions.beside(node).get(name);
    if (!first) {
      definitions.beside(node).set(name, node);
    } else if (sources.get(first) === source || !documents.imported.has(source)) {
      reportDuplicate(node, first, problems);
    } else if (!sameTree(first, node)) {
      // Schemas from several authors often bring their own copies of a namespace, and §4.2.3 lets one be ignored.
      problems.warn(node, 'sch-props-correct.2', `${duplicateMessage(node, first)} That definition is the one used.`);
    }
  }
}

export function reportDuplicate(node: SchemaNode, first: SchemaNode, problems: Problems): void {
  problems.relaxable(node, 'sch-props-correct.2', duplicateMessage(node, first));
}

function duplicateMessage(node: SchemaNode, first: SchemaNode): string {
  return `The ${spaceOf(node)} ${shortName(declaredName(node))} is already defined at ${placeOf(first.location)}.`;
}

function sameEntries(a: Visit['overrides'], b: Visit['overrides']): boolean {
  return a.size === b.size && [...a].every(([key, node]) => b.get(key) === node);
}
