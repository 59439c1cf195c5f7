import type { Attribute, ContentHandler, Locator, NamespaceContext, QName } from '@xml/core';
import { detach, isWhiteSpace, locate, prefixedName, quote, XSD_NAMESPACE } from '@xml/core/internal';
import type { Dialect } from '../dialect.js';
import { limitError, MAX_DEPTH } from '../limits.js';
import { describeNamespace, type Problems } from '../problems.js';

import { isIncluded } from './include-conditionally.js';
import { referencedName, type SchemaDocument, type SchemaNode } from './schema-node.js';

const WSDL_NAMESPACES = ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/ns/wsdl'];
/** Shared by the nodes without attributes, but for definitions, which `Problems` tells apart by theirs. */
const NO_VALUES = /* @__PURE__ */ new Map<string, string>();
const NO_ATTRIBUTES: readonly Attribute[] = [];

/** The schemas in one file: its root, or those in the `types` of a WSDL description. */
export interface SchemaFile {
  readonly schemas: SchemaNode[];
  /** The imports and includes that a WSDL description makes outside its schemas. */
  readonly references: SchemaNode[];
  /** The schemas that conditional inclusion has emptied because they ask for XSD 1.1. */
  readonly newer: SchemaNode[];
  /** The namespaces of the attributes and attribute groups that it refers to. */
  readonly attributeNamespaces: Set<string>;
  isWsdl: boolean;
}

/** Builds the trees of one file. */
export class DocumentReader implements ContentHandler {
  readonly file: SchemaFile = { schemas: [], references: [], newer: [], attributeNamespaces: new Set(), isWsdl: false };

  #locator: Locator | undefined;
  #current: SchemaNode | undefined;
  /** How many open elements are passed over. */
  #skipped = 0;
  #depth = 0;
  /** Stands in for all such, so that a second annotation is still noticed. */
  #plainAnnotation: SchemaNode | undefined;
  /** Whether the current node is `documentation` or `appinfo`, which can hold anything. */
  #inside = false;
  /** The content of the latest of those, in the form that `plainText` reads. */
  #recorded = '';

  constructor(
    private readonly dialect: Dialect,
    private readonly problems: Problems,
    private readonly names: SchemaDocument['nameTable'],
    private readonly systemId: string | undefined,
  ) {}

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const parent = this.#current;
    if (this.#skipped > 0 || this.#inside) {
      this.#skipped++;
      if (this.#inside) this.#recorded += `\0<${name.local}`;
      return;
    }
    const node = this.#createNode(name, attributes, namespaces);
    if (parent ? this.#enterChild(node, parent) : this.#enterOuter(node, name)) {
      if (++this.#depth > MAX_DEPTH) throw limitError('The nesting of the schema document', MAX_DEPTH, node.startTag);
    } else {
      this.#skipped++;
    }
  }

  endElement(): void {
    if (this.#skipped > 0) {
      this.#skipped--;
      return;
    }
    const node = this.#current;
    const owner = node?.container?.container;
    if (owner && node.tagName === 'documentation' && /\0>\s*[^\s\0]/.test(this.#recorded)) {
      owner.recordedDocumentation = `${owner.recordedDocumentation ?? ''}${this.#recorded}\0/`;
    }
    if (node?.container && node.plainAttributes === NO_VALUES) this.#dropIfPlain(node, node.container);
    this.#inside = false;
    this.#recorded = '';
    this.#current = node?.container;
    this.#depth--;
  }

  characters(text: string): void {
    const node = this.#current;
    if (this.#inside) {
      this.#recorded += `\0>${text}`;
    } else if (node && !this.#skipped && !isWhiteSpace(text)) {
      this.problems.violate(
        node,
        's4s-elt-character',
        `Found the text ${quote(text.trim())} in <${node.tagName}>; text belongs in <documentation>.`,
      );
    }
  }

  /** Most of a large schema is annotations, which leave nothing to check if they come first and have no attributes. */
  #dropIfPlain(node: SchemaNode, parent: SchemaNode): void {
    if (parent.tagName === 'annotation') {
      if (this.#inside) parent.childNodes.pop();
    } else if (node.tagName === 'annotation' && node.childNodes.length === 0 && parent.childNodes.length === 1) {
      this.#plainAnnotation ??= node;
      parent.childNodes = [this.#plainAnnotation];
    }
  }

  #enterChild(node: SchemaNode, parent: SchemaNode): boolean {
    if (node.foreign.length && !this.#isIncluded(node)) return false;
    parent.childNodes.push(node);
    this.#current = node;
    this.#inside = node.tagName === 'documentation' || node.tagName === 'appinfo';
    const reference =
      (node.tagName === 'attribute' || node.tagName === 'attributeGroup') && node.plainAttributes.get('ref');
    if (reference) this.file.attributeNamespaces.add(referencedName(node, reference.trim()).namespace);
    return true;
  }

  /** An element outside any schema: the root, or part of a WSDL description. */
  #enterOuter(node: SchemaNode, name: QName): boolean {
    if (node.tagName === 'schema') {
      this.file.schemas.push(node);
      if (this.#isIncluded(node)) this.#current = node;
      else if (isIncluded(node, '1.1')) this.file.newer.push(node);
      return this.#current !== undefined;
    }
    const wsdl = WSDL_NAMESPACES.includes(name.namespace) ? name.local : undefined;
    if (this.#depth > 0) {
      if (node.tagName === 'import' || wsdl === 'import' || wsdl === 'include') this.file.references.push(node);
      else if (this.#depth === 2 && name.local === 'schema') this.#refuse(node, name);
      return wsdl === 'types';
    }
    this.file.isWsdl = wsdl === 'definitions' || wsdl === 'description';
    if (!this.file.isWsdl) this.#refuse(node, name);
    return this.file.isWsdl;
  }

  #isIncluded(node: SchemaNode): boolean {
    this.dialect.checkConditions?.(node, this.problems);
    return isIncluded(node, this.dialect.version);
  }

  #refuse(node: SchemaNode, name: QName): void {
    this.problems.damage(
      node,
      's4s-elt-schema-ns',
      `Found ${`<${prefixedName(name)}> in ${describeNamespace(name.namespace)}`}; expected <schema> in "${XSD_NAMESPACE}".`,
    );
  }

  #createNode(name: QName, all: readonly Attribute[], namespaces: NamespaceContext): SchemaNode {
    const attributes =
      all.length === 0 && name.local !== 'schema' && !name.local.endsWith('Type')
        ? NO_VALUES
        : new Map<string, string>();
    for (const attribute of all)
      if (!attribute.name.namespace) attributes.set(attribute.name.local, detach(attribute.value));
    const parent = this.#current;
    return {
      tagName: name.namespace === XSD_NAMESPACE ? name.local : `{${name.namespace}}${name.local}`,
      plainAttributes: attributes,
      foreign: attributes.size === all.length ? NO_ATTRIBUTES : all.filter((attribute) => attribute.name.namespace),
      namespaces,
      startTag: locate(this.#locator),
      container: parent,
      owner: parent?.owner ?? {
        ownNamespace: attributes.get('targetNamespace')?.trim() ?? '',
        chameleon: false,
        schemaAttributes: attributes,
        imports: new Set(),
        nameTable: this.names,
        systemId: this.systemId,
      },
      childNodes: [],
      recordedDocumentation: undefined,
    };
  }
}
