import {
  type Attribute,
  type ContentHandler,
  type Diagnostic,
  declarationsWithin,
  type Locator,
  NamespaceContext,
  type QName,
} from '@xml/core';
import { isWhiteSpace, locate, quote } from '@xml/core/internal';
import { Checker, type CompiledGrammar } from '@xml/grammar/internal';
import { normalizeTokens } from '@xml/parser/internal';
import { validityConstraint } from './codes.js';
import type { Declarations } from './declarations.js';
import { type ElementType, hasElementContent } from './markup.js';
import { spelledName, spelledValue, unspelled } from './spelling.js';

export interface InstanceOptions {
  readonly declarations: Declarations;
  readonly grammar: CompiledGrammar;
  /** The name that the DOCTYPE gives the root. A separate DTD allows any. */
  readonly root: string | undefined;
  readonly namespaces: boolean;
  readonly standalone: boolean;
  readonly locator: Locator | undefined;
  report(diagnostic: Diagnostic): void;
}

interface OpenElement {
  readonly name: string;
  readonly type: ElementType | undefined;
  readonly namespaces: NamespaceContext;
  /** Whether a fault in its character content has been reported. One is enough. */
  faulted: boolean;
}

/**
 * Checks the elements of a document against a DTD. The grammar's checker does most of it; what is here are the
 * constraints on how content is written, which XSD does not have.
 */
export class InstanceChecker implements ContentHandler {
  readonly #options: InstanceOptions;
  readonly #checker: Checker;
  readonly #open: OpenElement[] = [];
  /** The attributes of the coming start tag as the parser met them, for a standalone document. */
  #written: { name: string; value: string; defaulted: boolean }[] = [];

  constructor(options: InstanceOptions) {
    const { declarations, grammar, namespaces, locator, report } = options;
    this.#options = options;
    this.#checker = new Checker(grammar, {
      report: (diagnostic, { attribute }) => {
        const definition = attribute && declarations.attributesOf(this.#open.at(-1)?.name ?? '').get(attribute.local);
        const code = validityConstraint(diagnostic.code, definition);
        report({ ...diagnostic, code, message: unspelled(diagnostic.message) });
      },
    });
    if (locator) this.#checker.setLocator(locator);
    const unparsedEntities = declarations
      .unparsedEntities()
      .map(({ name, notation }) => ({ name: spelledValue(name, { type: 'ENTITY' }, namespaces), notation }));
    this.#checker.doctype({ name: '', unparsedEntities });
  }

  startElement(qualified: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const { declarations, root } = this.#options;
    const name = spelledName(qualified);
    const parent = this.#open.at(-1);
    this.#open.push({ name: name.local, type: declarations.elementTypes.get(name.local), namespaces, faulted: false });

    const definitions = declarations.attributesOf(name.local);
    const spelled: Attribute[] = [];
    const add = (attribute: QName, value: string) => {
      const definition = definitions.get(attribute.local);
      spelled.push({
        name: attribute,
        value: definition ? spelledValue(value, definition, this.#options.namespaces) : value,
      });
    };
    for (const [prefix, namespace] of declarationsWithin(namespaces, parent?.namespaces ?? NamespaceContext.empty)) {
      add({ namespace: '', local: prefix ? `xmlns:${prefix}` : 'xmlns' }, namespace);
    }
    // A default may be another DTD's or a schema's. The checker supplies those of this one.
    for (const attribute of attributes) if (!attribute.defaulted) add(spelledName(attribute.name), attribute.value);

    this.#checker.startElement(name, spelled, NamespaceContext.empty);
    if (!parent && root !== undefined && root !== name.local) {
      this.#checker.problem(
        'vc-root-element-type',
        `The root element is "${name.local}", but the DOCTYPE names "${root}".`,
      );
    }
    if (this.#written.length > 0) this.#checkStandaloneAttributes(name.local);
  }

  endElement(): void {
    this.#checker.endElement();
    this.#open.pop();
  }

  characters(text: string): void {
    const element = this.#open.at(-1);
    if (!element || element.faulted) return;
    if (this.#options.standalone && element.type?.external && hasElementContent(element.type) && isWhiteSpace(text)) {
      const cause = `the white space in "${element.name}" is ignorable only by an external declaration`;
      this.#fault(element, 'vc-standalone-document-declaration', `The document is declared standalone, but ${cause}.`);
    } else {
      this.#checker.characters(text);
    }
  }

  startCdata(): void {
    this.#checkMarkup('a CDATA section', true);
  }

  comment(): void {
    this.#checkMarkup('a comment', false);
  }

  processingInstruction(): void {
    this.#checkMarkup('a processing instruction', false);
  }

  reference(name: string): void {
    this.#checkMarkup(`the reference &${name};`, name.startsWith('#'));
  }

  writtenAttribute(name: string, value: string, defaulted: boolean): void {
    if (this.#options.standalone) this.#written.push({ name, value, defaulted });
  }

  // VC: Element Valid (§3)
  #checkMarkup(found: string, isText: boolean): void {
    const element = this.#open.at(-1);
    if (!element?.type || element.faulted) return;
    const isEmpty = element.type.content === 'EMPTY';
    if (!isEmpty && !(isText && hasElementContent(element.type))) return;
    const rule = isEmpty ? 'must be empty' : 'may hold only elements';
    this.#fault(element, 'vc-element-valid', `The element "${element.name}" ${rule}, but holds ${found}.`);
  }

  #fault(element: OpenElement, code: string, message: string): void {
    element.faulted = true;
    const location = locate(this.#options.locator);
    this.#options.report({
      severity: 'error',
      code,
      message,
      ...(location && { location }),
      path: this.#checker.path(),
    });
  }

  // VC: Standalone Document Declaration (§2.9)
  #checkStandaloneAttributes(element: string): void {
    const definitions = this.#options.declarations.attributesOf(element);
    for (const { name, value, defaulted } of this.#written) {
      const definition = definitions.get(name);
      if (!definition?.external || (!defaulted && normalizeTokens(value, definition.type) === value)) continue;
      const effect = defaulted ? 'supplies the default' : 'normalizes the value';
      this.#checker.problem(
        'vc-standalone-document-declaration',
        `The document is declared standalone, but an external declaration ${effect} ${quote(value)} of "${name}".`,
        { namespace: '', local: name },
      );
    }
    this.#written = [];
  }
}
