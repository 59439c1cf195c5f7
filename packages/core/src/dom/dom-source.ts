import { fatalError, quote } from '../diagnostics.js';
import type { Attribute, ContentHandler, Doctype, XmlDeclaration } from '../events.js';
import type { AsyncSource, Source } from '../input.js';
import { NamespaceContext } from '../namespace-context.js';
import { withPrefixMappings } from '../prefix-mappings.js';
import type { QName } from '../qname.js';
import {
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  type DetailedNode,
  DOCUMENT_FRAGMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  type DomNode,
  ELEMENT_NODE,
  ENTITY_REFERENCE_NODE,
  PROCESSING_INSTRUCTION_NODE,
  TEXT_NODE,
} from './nodes.js';

/** The options of `domSource`. */
export interface DomSourceOptions {
  /** The address for diagnostics and relative references. Default: the document's `documentURI`. */
  readonly systemId?: string | undefined;
  /** `false` reports names as they are spelled, and namespace declarations as attributes. Default: `true`. */
  readonly namespaces?: boolean | undefined;
}

interface Scope {
  readonly namespaces: NamespaceContext;
  /** The default namespace was set with `setAttribute`, so it also holds for elements made with `createElement`. */
  readonly byName: boolean;
}

interface Tag extends Scope {
  readonly name: QName;
  readonly attributes: readonly Attribute[];
}

const NODES_BETWEEN_PAUSES = 2000;

/**
 * A node of any W3C DOM as an input. An element brings the namespaces that its ancestors declare. Diagnostics
 * have a position if the nodes have `lineNumber` and `columnNumber`.
 *
 * @throws XmlError `dom-unsupported-node` for an attribute, an empty entity reference or what is not a node.
 */
export function domSource(node: DomNode, options: DomSourceOptions = {}): Source & AsyncSource {
  if (typeof node?.nodeType !== 'number') {
    throw fatalError('dom-unsupported-node', `Expected a DOM node, found ${node === null ? 'null' : typeof node}.`);
  }
  const root: DetailedNode = node;
  const address = (root.ownerDocument ?? root).documentURI;
  const systemId = options.systemId ?? (address && address !== 'about:blank' ? address : undefined);
  const start = (handler: ContentHandler) =>
    walk(root, withPrefixMappings(handler), systemId, options.namespaces !== false);
  return {
    systemId,
    emit(handler) {
      for (const _pause of start(handler));
    },
    async emitAsync(handler) {
      for (const _pause of start(handler)) await handler.ready?.();
    },
  };
}

function* walk(root: DetailedNode, handler: ContentHandler, systemId: string | undefined, aware: boolean) {
  const locator = { systemId, line: 0, column: 0 };
  const moveTo = (node: DetailedNode) => {
    locator.line = node.lineNumber ?? 0;
    locator.column = node.columnNumber ?? 0;
  };
  const outermost = scopeAround(root);
  const open: Tag[] = [];
  let count = 0;
  handler.setLocator?.(locator);
  handler.startDocument?.(declarationOf(root));
  for (let node: DetailedNode | null = root; node; ) {
    if (++count % NODES_BETWEEN_PAUSES === 0) yield;
    moveTo(node);
    if (node.nodeType === ELEMENT_NODE) {
      const tag = aware ? tagOf(node, open.at(-1) ?? outermost) : spelledTag(node);
      open.push(tag);
      handler.startElement?.(tag.name, tag.attributes, tag.namespaces);
    } else {
      emitOther(node, handler);
    }
    let next: DetailedNode | null = node.firstChild;
    for (let done: DetailedNode | null = node; done && !next; done = done.parentNode) {
      const tag = done.nodeType === ELEMENT_NODE && open.pop();
      if (tag) {
        moveTo(done);
        handler.endElement?.(tag.name);
      }
      if (done === root) break;
      next = done.nextSibling;
    }
    node = next;
  }
  handler.endDocument?.();
}

function emitOther(node: DetailedNode, handler: ContentHandler): void {
  const { nodeType, nodeName } = node;
  const text = node.nodeValue ?? '';
  if (nodeType === TEXT_NODE) {
    // xmldom's own parser keeps the white space around the root element.
    if (text !== '' && (node.parentNode?.nodeType !== DOCUMENT_NODE || text.trim() !== '')) handler.characters?.(text);
  } else if (nodeType === CDATA_SECTION_NODE) {
    handler.startCdata?.();
    if (text !== '') handler.characters?.(text);
    handler.endCdata?.();
  } else if (nodeType === COMMENT_NODE) {
    handler.comment?.(text);
  } else if (nodeType === PROCESSING_INSTRUCTION_NODE) {
    if (!isDeclaration(node)) handler.processingInstruction?.(nodeName, text);
  } else if (nodeType === DOCUMENT_TYPE_NODE) {
    handler.doctype?.(doctypeOf(node));
  } else if (nodeType !== DOCUMENT_NODE && nodeType !== DOCUMENT_FRAGMENT_NODE) {
    if (nodeType === ENTITY_REFERENCE_NODE && node.firstChild) return;
    const message = `The node ${quote(nodeName)}, of type ${nodeType}, cannot stand in a document as content.`;
    throw fatalError('dom-unsupported-node', message);
  }
}

/** xmldom's own parser makes a processing instruction of the XML declaration. */
function isDeclaration({ nodeType, nodeName, parentNode }: DomNode): boolean {
  return nodeType === PROCESSING_INSTRUCTION_NODE && nodeName === 'xml' && parentNode?.nodeType === DOCUMENT_NODE;
}

function declarationOf(node: DetailedNode): XmlDeclaration | undefined {
  const { firstChild, xmlVersion, xmlEncoding, xmlStandalone } = node;
  const text = (firstChild && isDeclaration(firstChild) && firstChild.nodeValue) || '';
  const part = (name: string) => new RegExp(`${name}\\s*=\\s*["']([^"']*)`).exec(text)?.[1];
  // A browser gives a version for every document, declared or not.
  const isDeclared = Object.hasOwn(node, 'xmlVersion') || xmlEncoding || xmlStandalone;
  const version = part('version') ?? (isDeclared ? xmlVersion : undefined);
  const encoding = part('encoding') ?? xmlEncoding;
  const standalone = part('standalone') === 'yes' || xmlStandalone;
  return version ? { version, ...(encoding && { encoding }), ...(standalone && { standalone }) } : undefined;
}

function doctypeOf({ declared, nodeName, publicId, systemId, internalSubset }: DetailedNode): Doctype {
  // xmldom's own parser leaves the quotes around the identifiers.
  const bare = (identifier: string) => identifier.replace(/^(["'])(.*)\1$/s, '$2');
  return {
    ...declared,
    name: nodeName,
    ...(publicId && { publicId: bare(publicId) }),
    ...(systemId && { systemId: bare(systemId) }),
    ...(internalSubset && { internalSubset }),
  };
}

function scopeAround(node: DomNode): Scope {
  const ancestors: DomNode[] = [];
  for (let outer = node.parentNode; outer?.nodeType === ELEMENT_NODE; outer = outer.parentNode) ancestors.push(outer);
  const outside: Scope = { namespaces: NamespaceContext.empty, byName: false };
  return ancestors.reduceRight((scope, ancestor) => tagOf(ancestor, scope), outside);
}

function tagOf(element: DetailedNode, outer: Scope): Tag {
  const others: DetailedNode[] = [];
  let { byName, namespaces } = outer;
  let declared: Map<string, string> | undefined;
  for (let index = 0; index < (element.attributes?.length ?? 0); index++) {
    const attribute = element.attributes?.[index];
    if (!attribute) continue;
    const { nodeName } = attribute;
    if (nodeName === 'xmlns') byName = !attribute.namespaceURI;
    if (nodeName === 'xmlns' || nodeName.startsWith('xmlns:')) {
      declared ??= new Map();
      declared.set(nodeName.slice(6), attribute.value ?? '');
    } else {
      others.push(attribute);
    }
  }
  if (declared) namespaces = outer.namespaces.declare(declared);
  // As for lookupNamespaceURI, the name of a node binds its prefix even where no attribute does.
  const bind = ({ prefix = '', namespace }: QName) => {
    declared ??= new Map();
    namespaces = outer.namespaces.declare(declared.set(prefix, namespace));
  };
  const name = nameOf(element, namespaces, byName);
  const prefix = name.prefix ?? '';
  if (namespaces.namespaceOf(prefix) !== name.namespace && (prefix === '' || !declared?.has(prefix))) bind(name);
  const attributes = others.map((node) => {
    const attributeName = nameOf(node, namespaces, false);
    if (attributeName.prefix && namespaces.namespaceOf(attributeName.prefix) === undefined) bind(attributeName);
    return attributeOf(node, attributeName);
  });
  return { name, attributes, namespaces, byName };
}

function nameOf(node: DetailedNode, namespaces: NamespaceContext, takesDefault: boolean): QName {
  const local = node.localName ?? node.nodeName;
  if (node.namespaceURI) return { namespace: node.namespaceURI, local, prefix: node.prefix ?? '' };
  // Made without a namespace, as by setAttribute('xml:lang', ...): the name means what it would in text.
  const colon = local.indexOf(':');
  const prefix = local.slice(0, Math.max(colon, 0));
  const namespace = colon > 0 || takesDefault ? namespaces.namespaceOf(prefix) : undefined;
  return namespace ? { namespace, local: local.slice(colon + 1), prefix } : { namespace: '', local, prefix: '' };
}

function spelledTag(element: DetailedNode): Tag {
  const spelled = ({ nodeName }: DomNode): QName => ({ namespace: '', local: nodeName, prefix: '' });
  const attributes = Array.from(element.attributes ?? [], (node) => attributeOf(node, spelled(node)));
  return { name: spelled(element), attributes, namespaces: NamespaceContext.empty, byName: false };
}

function attributeOf({ value = '', specified, declaredType }: DetailedNode, name: QName): Attribute {
  if (specified !== false && declaredType === undefined) return { name, value };
  return { name, value, ...(specified === false && { defaulted: true }), ...(declaredType && { type: declaredType }) };
}
