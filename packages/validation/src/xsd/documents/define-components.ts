import { type ExpandedName, remember } from '@xml/core/internal';
import type { Dialect } from '../dialect.js';
import { type Problems, placeOf, shortName } from '../problems.js';
import type { Documents } from './collect-documents.js';
import { declaredName, type SchemaNode, sameTree } from './schema-node.js';

export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

/** The global definitions of a schema, by symbol space and name. */
export class Definitions {
  readonly #spaces = new Map<string, Map<ExpandedName, SchemaNode>>();

  in(space: SymbolSpace | (string & {})): Map<ExpandedName, SchemaNode> {
    return remember(this.#spaces, space, () => new Map());
  }

  /** The definitions that share a symbol space with this one. */
  beside(node: SchemaNode): Map<ExpandedName, SchemaNode> {
    return this.in(spaceOf(node));
  }
}

export function spaceOf({ tagName }: SchemaNode): string {
  return tagName.endsWith('Type') ? 'type' : tagName;
}

/** What identifies a definition within one namespace. */
export function keyOf(node: SchemaNode): string {
  return `${spaceOf(node)} ${node.plainAttributes.get('name')}`;
}

/** What replaces definitions in a document, by `keyOf`. */
export type Overrides = ReadonlyMap<string, SchemaNode>;

/** The replacements by `xs:override` that are in force, which can make XSD 1.1 visit one document several times. */
export interface Overriding {
  /** The documents that may stand on their own, in the order in which to try them. */
  readonly roots: readonly SchemaNode[];
  /** Notes a visit, and says whether the document has had one with the same replacements. */
  repeats(root: SchemaNode): boolean;
  /** Those in force in the target of a directive. */
  within(directive: SchemaNode): Overriding;
  inForce(node: SchemaNode): SchemaNode;
}

/** A `redefine` directive with its definitions, which an `override` may have replaced. */
export type Redefine = readonly [directive: SchemaNode, nodes: readonly SchemaNode[]];

/** Enters each global definition under its name, and returns what is still to be redefined, outermost first. */
export function defineComponents(documents: Documents, definitions: Definitions, dialect: Dialect, problems: Problems) {
  const outermost = dialect.overriding?.(documents, problems);
  const visited = new Set<SchemaNode>();
  /** The root through which each definition came. */
  const sources = new Map<SchemaNode, SchemaNode>();

  const redefines = new Map<SchemaNode, readonly SchemaNode[]>();

  for (const root of outermost?.roots ?? documents.schemaRoots) if (!visited.has(root)) defineFrom(root);
  for (const node of documents.builtIns.flatMap(({ childNodes }) => childNodes)) {
    if (!definitions.beside(node).has(declaredName(node))) define(node, node);
  }
  return [...redefines];

  function defineFrom(source: SchemaNode): void {
    const visits: [root: SchemaNode, overriding?: Overriding | undefined][] = [[source, outermost]];
    for (const [root, overriding] of visits) {
      if (overriding?.repeats(root) ?? visited.has(root)) continue;
      visited.add(root);
      problems.spend(root.childNodes.length, root);
      const inForce = (node: SchemaNode) => overriding?.inForce(node) ?? node;
      for (const child of root.childNodes) {
        const target = documents.directiveTargets.get(child);
        if (target) visits.push([target, overriding?.within(child)]);
        else if (child.plainAttributes.has('name')) define(inForce(child), source);
        if (target && child.tagName === 'redefine') redefines.set(child, child.childNodes.map(inForce));
      }
    }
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
      problems.warn(node, 'sch-props-correct.2', `${duplicateMessage(node, first)} That one is used.`);
    }
  }
}

export function reportDuplicate(node: SchemaNode, first: SchemaNode, problems: Problems): void {
  problems.relaxable(node, 'sch-props-correct.2', duplicateMessage(node, first));
}

function duplicateMessage(node: SchemaNode, first: SchemaNode): string {
  return `The ${spaceOf(node)} ${shortName(declaredName(node))} is already defined at ${placeOf(first.startTag)}.`;
}
