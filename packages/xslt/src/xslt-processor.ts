import { type ContentHandler, forwardTo, NamespaceContext, type QName, type Result } from '@xml/core';
import {
  type DomNode,
  type DomParent,
  domSink,
  domSource,
  ELEMENT_NODE,
  expandedName,
  fatalError,
} from '@xml/core/internal';
import { parse } from '@xml/parser';
import { handlerResult, stringResult } from '@xml/writer';
import { parseTree, type XmlNode } from '@xml/xpath';
import { isDomNode } from '@xml/xpath/internal';
import type { ParameterValue, RunOptions } from './api.js';
import { textNodeSet } from './exslt/common.js';
import { methodFor } from './output/format.js';
import type { Method, OutputSettings } from './output/settings.js';
import { Documents } from './runtime/documents.js';
import { transformTree } from './runtime/transformation.js';
import { loadProgram } from './stylesheet/load-program.js';
import type { Program } from './stylesheet/program.js';

/** The members of a W3C DOM document that results are made with. */
export interface DomDocument<Document extends DomParent = DomParent, Fragment extends DomParent = DomParent>
  extends DomNode {
  readonly contentType?: string;
  readonly implementation: {
    createDocument(namespace: null, name: string, doctype: null): Document;
    createHTMLDocument?(): DomParent & { write?(text: string): void; close?(): void };
  };
  createDocumentFragment(): Fragment;
  createElement(name: string): DomParent & { innerHTML?: string; readonly content?: unknown };
}

const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/**
 * The `XSLTProcessor` of browsers, for pages that have lost theirs. It reads and makes nodes of the page's own DOM.
 * Where a browser returns `null`, it throws an `XmlError` that says why.
 */
export class XSLTProcessor {
  readonly #options: Omit<RunOptions, 'parameters'>;
  readonly #parameters = new Map<string, unknown>();
  #program: Program | undefined;

  /** Browsers' processors take no options. This one needs a `resolver` for imports and for `document()`. */
  constructor(options: Omit<RunOptions, 'parameters'> = {}) {
    this.#options = options;
  }

  /** Compiles a document or an element. Later changes to it have no effect. */
  importStylesheet(stylesheet: DomNode): void {
    this.#program = loadProgram(domSource(stylesheet), this.#options);
  }

  /** For an HTML document, and unless `xsl:output` names another method, the fragment is made of HTML elements. */
  transformToFragment<Fragment extends DomParent>(source: DomNode, owner: DomDocument<DomParent, Fragment>): Fragment {
    const fragment = owner.createDocumentFragment();
    const isHtml = owner.contentType === 'text/html';
    const method = this.#compiled.outputSettings.method ?? (isHtml ? 'html' : undefined);
    const template = isHtml && method === 'html' ? owner.createElement('template') : undefined;
    if (template?.content) {
      // As in browsers, the page's own parser reads the output, so that disable-output-escaping works.
      template.innerHTML = this.#text(source, { method, indent: 'no' });
      Reflect.apply(fragment.appendChild, fragment, [template.content]);
    } else if (method === 'text') {
      const { handler } = domSink(fragment);
      handler.characters?.(this.#text(source, { method }));
      handler.endDocument?.();
    } else {
      this.#play(source, inNamespaceOf(method, domSink(fragment).handler));
    }
    return fragment;
  }

  /**
   * A new document of the source's DOM. Text output stands in the `pre` element of an XHTML page. HTML output gives
   * an HTML document if that DOM has an HTML parser, as a browser's has, and otherwise an XHTML one.
   */
  transformToDocument<Document extends DomParent>(
    source: DomNode & (DomDocument<Document> | { readonly ownerDocument: DomDocument<Document> | null }),
  ): Document {
    const owner = 'implementation' in source ? source : source.ownerDocument;
    if (!owner) throw fatalError('invalid-input', 'Expected a DOM document, or a node that belongs to one.');
    const document = owner.implementation.createDocument(null, '', null);
    const { method } = this.#compiled.outputSettings;
    const page = method === 'xml' || method === 'text' ? undefined : owner.implementation.createHTMLDocument?.();
    if (page?.write) {
      // Without a stated method it depends on the output, and the declaration tells which it was.
      const text = this.#text(source, { ...this.#compiled.outputSettings, 'omit-xml-declaration': 'no', indent: 'no' });
      if (method !== 'html' && text.startsWith('<?xml ')) {
        parse(text, domSink(document).handler);
        return document;
      }
      page.write(text);
      page.close?.();
      // One implementation makes documents of one type.
      return page as Document;
    }
    const handler = inNamespaceOf(method === 'text' ? 'html' : method, domSink(document).handler);
    if (method === 'text') playTextPage(this.#text(source, { method }), handler);
    else this.#play(source, handler);
    return document;
  }

  /** The value is a string, a number, a boolean or DOM nodes, which the stylesheet gets copies of. */
  setParameter(namespace: string | null, local: string, value: unknown): void {
    this.#parameters.set(expandedName(namespace ?? '', local), value);
  }

  /** The value that was set, or `null`. */
  getParameter(namespace: string | null, local: string): unknown {
    return this.#parameters.get(expandedName(namespace ?? '', local)) ?? null;
  }

  removeParameter(namespace: string | null, local: string): void {
    this.#parameters.delete(expandedName(namespace ?? '', local));
  }

  clearParameters(): void {
    this.#parameters.clear();
  }

  /** Forgets the stylesheet and the parameters. */
  reset(): void {
    this.#program = undefined;
    this.clearParameters();
  }

  get #compiled(): Program {
    if (!this.#program) throw fatalError('xslt-no-stylesheet', 'Call importStylesheet() before transforming.');
    return this.#program;
  }

  #run<T>(source: DomNode, result: Result<T>, settings: OutputSettings): T {
    const parameters = Object.fromEntries(Array.from(this.#parameters, ([name, value]) => [name, parameterFor(value)]));
    const options = { ...this.#options, parameters };
    const documents = new Documents(this.#compiled, options);
    return transformTree(documents, documents.read(domSource(source)), result, settings);
  }

  #play(source: DomNode, handler: ContentHandler): void {
    this.#run(source, handlerResult(handler), {});
  }

  #text(source: DomNode, settings: OutputSettings): string {
    return this.#run(source, stringResult(), settings);
  }
}

/** As in browsers, a value of another type becomes a string. */
function parameterFor(value: unknown): ParameterValue {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const isList = typeof value === 'object' && value !== null && Symbol.iterator in value && !isDomNode(value);
  const items: unknown[] = isList ? Array.from(Object(value)) : [value];
  return items.every(isNode) ? items.flatMap(copyOf) : String(value);
}

function isNode(value: unknown): value is DomNode {
  return isDomNode(value);
}

function copyOf(node: DomNode): readonly XmlNode[] {
  if (node.nodeValue !== null) return textNodeSet(node.nodeValue);
  const root = parseTree(domSource(node));
  return node.nodeType === ELEMENT_NODE ? root.children : [root];
}

/** What the html method would write without a namespace is HTML, which in a DOM has the namespace of XHTML. */
function inNamespaceOf(method: Method | undefined, next: ContentHandler): ContentHandler {
  let chosen = method;
  return {
    ...forwardTo(next),
    startElement(name, attributes, namespaces) {
      chosen ??= methodFor(name);
      if (chosen !== 'html' || name.namespace !== '') return next.startElement?.(name, attributes, namespaces);
      const lowered = attributes.map((each) =>
        each.name.namespace ? each : { ...each, name: lowerCased(each.name, '') },
      );
      return next.startElement?.(lowerCased(name, XHTML_NAMESPACE), lowered, namespaces);
    },
  };
}

function lowerCased({ local }: QName, namespace: string): QName {
  return { namespace, local: local.toLowerCase() };
}

function playTextPage(text: string, handler: ContentHandler): void {
  const names = ['html', 'body', 'pre'].map((local) => ({ namespace: '', local }));
  for (const name of names) handler.startElement?.(name, [], NamespaceContext.empty);
  handler.characters?.(text);
  for (const name of names.reverse()) handler.endElement?.(name);
}
