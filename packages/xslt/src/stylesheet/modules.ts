import type { ResolveRequest, Resource } from '@xml/core';
import { quote, type Resolving, requestFor, resolveUri, XML_NAMESPACE } from '@xml/core/internal';
import { attributeValue, type Node } from '@xml/xpath/internal';
import { errorAt, locationOf, placed } from '../errors.js';
import { elementsOf, isStylesheet, misplaced, missingAttribute, XSLT_NAMESPACE, xsltName } from './vocabulary.js';

/** The import precedence of a stylesheet. Those that it imports have the ones from `lowest` up to its own. */
export interface Rank {
  readonly lowest: number;
  readonly precedence: number;
}

/** A top-level element, or the literal result element that is a whole stylesheet (§2.3). */
export interface Declaration {
  readonly element: Node;
  readonly rank: Rank;
}

export interface Modules {
  /** The document element of the principal stylesheet. */
  readonly principal: Node;
  /** By rising import precedence, then in order of appearance. */
  readonly declarations: readonly Declaration[];
  /** The root of each file, by its address. */
  readonly roots: ReadonlyMap<string | undefined, Node>;
}

/** Files that each import the next one twice would otherwise take exponential time. */
const MOST_REFERENCES = 2000;

/** The request for a reference at a node. Its `baseId` is the file that holds the node, whatever `xml:base` says. */
export function requestAt(kind: ResolveRequest['kind'], written: string, start: Node): ResolveRequest {
  let reference = written;
  let { systemId } = start.document;
  for (let node: Node | undefined = start; node; node = node.parent) {
    reference = resolveUri(reference, attributeValue(node, 'base', XML_NAMESPACE));
    const entity = locationOf(node)?.systemId;
    if (entity !== undefined && entity !== systemId) {
      systemId = entity;
      break;
    }
  }
  return requestFor(kind, reference, systemId);
}

/** Follows `xsl:import` and `xsl:include` (§2.6). */
export function* loadModules(root: Node, read: (resource: Resource) => Resolving<Node>): Resolving<Modules> {
  const roots = new Map([[root.systemId, root]]);
  const declarations: Declaration[] = [];
  let nextPrecedence = 0;
  let references = 0;

  function* follow(reference: Node, open: readonly Node[]): Resolving<Node> {
    const href = attributeValue(reference, 'href');
    if (href === undefined) throw missingAttribute(reference, 'href');
    if (++references > MOST_REFERENCES) {
      throw errorAt(reference, 'xslt-limit', `There are more than ${MOST_REFERENCES} imports and includes.`);
    }
    const request = requestAt('stylesheet', href, reference);
    let module = roots.get(request.systemId);
    try {
      const resource = module ? undefined : yield request;
      if (resource) module = roots.get(resource.systemId) ?? (yield* read(resource));
    } catch (error) {
      throw placed(error, reference);
    }
    if (!module) {
      const message = `Cannot read the stylesheet ${quote(href)}. Pass a \`resolver\` that supplies it.`;
      throw errorAt(reference, 'xslt-unresolved', message);
    }
    if (open.includes(module)) throw errorAt(reference, 'xslt-circular', `${quote(href)} imports or includes itself.`);
    roots.set(request.systemId, module).set(module.systemId, module);
    return module;
  }

  function* gather(module: Node, outer: readonly Node[], elements: Node[]): Resolving<void> {
    const top = documentElementOf(module);
    const open = [...outer, module];
    if (xsltName(top) === undefined) {
      elements.push(top);
      return;
    }
    let importsAreOver = false;
    for (const element of elementsOf(top)) {
      const name = xsltName(element);
      if (name !== 'import') importsAreOver = true;
      else if (importsAreOver) throw misplaced(element, top);
      if (name === 'import') yield* rankModule(yield* follow(element, open), open);
      if (name === 'include') yield* gather(yield* follow(element, open), open, elements);
      if (name !== undefined) elements.push(element);
      else if (element.name.namespace === '') throw misplaced(element, top);
    }
  }

  function* rankModule(module: Node, outer: readonly Node[]): Resolving<void> {
    const lowest = nextPrecedence;
    const elements: Node[] = [];
    yield* gather(module, outer, elements);
    const rank = { lowest, precedence: nextPrecedence++ };
    for (const element of elements) declarations.push({ element, rank });
  }

  yield* rankModule(root, []);
  return { principal: documentElementOf(root), declarations, roots };
}

function documentElementOf(root: Node): Node {
  const element = root.children.find(({ kind }) => kind === 'element') ?? root;
  if (isStylesheet(element)) return element;
  if (xsltName(element) === undefined && attributeValue(element, 'version', XSLT_NAMESPACE) !== undefined)
    return element;
  throw errorAt(
    element,
    'xslt-not-a-stylesheet',
    `Expected "stylesheet" in the namespace ${XSLT_NAMESPACE}, or xsl:version, but found ${quote(element.name.local)} in the namespace ${quote(element.name.namespace)}.`,
  );
}
