import type {
  Attribute,
  ContentHandler,
  Diagnostic,
  Doctype,
  Locator,
  NamespaceContext,
  QName,
  Resolver,
} from '@xml/core';
import { locate, type Resolving, runResolving } from '@xml/core/internal';
import type { CompiledGrammar } from '@xml/grammar/internal';
import type { Limits } from '@xml/parser';
import { type DtdView, observeDtd, rereadDoctype } from '@xml/parser/internal';
import { checkDeclarations } from './declaration-constraints.js';
import { Declarations } from './declarations.js';
import { InstanceChecker } from './instance-checker.js';
import { type LoadedDtd, whyAbsent } from './load.js';
import { spelledGrammar } from './spelling.js';

/** A separate DTD, ready for any number of documents. */
export interface PreparedDtd extends LoadedDtd {
  readonly grammar: CompiledGrammar;
}

interface Settings {
  readonly resolver?: Resolver | undefined;
  readonly namespaces?: boolean | undefined;
  readonly limits?: Limits | undefined;
}

/** Validates one document: it finds the DTD, checks that, and has the elements checked against it. */
export class DocumentChecker extends Declarations implements ContentHandler {
  readonly #report: (diagnostic: Diagnostic) => void;
  readonly #separate: PreparedDtd | undefined;
  readonly #settings: Settings;
  #locator: Locator | undefined;
  #view: DtdView | undefined;
  #root: string | undefined;
  #instance: InstanceChecker | undefined;
  #isSettled = false;

  constructor(report: (diagnostic: Diagnostic) => void, separate: PreparedDtd | undefined, settings: Settings) {
    // Beside a separate DTD, the document's own only supplies entities.
    super((diagnostic) => {
      if (!separate || diagnostic.code === 'vc-entity-declared') report(diagnostic);
    });
    this.#report = report;
    this.#separate = separate;
    this.#settings = settings;
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
    this.#view = observeDtd(locator, this);
  }

  /** Reads the DTD of a `doctype` event, unless the parser has just done so or it is not needed. */
  *readDoctype(doctype: Doctype, location = locate(this.#locator)): Resolving<void> {
    if (this.#separate) return;
    this.#view ??= yield* rereadDoctype(doctype, location ?? { line: 1, column: 1 }, this, this.#settings);
  }

  doctype(doctype: Doctype): void {
    runResolving(this.readDoctype(doctype), this.#settings.resolver);
    this.#root = doctype.name;
    this.#settle();
  }

  #settle(): void {
    if (this.#isSettled) return;
    this.#isSettled = true;
    const view = this.#view;
    const separate = this.#separate;
    const shared = { report: this.#report, locator: this.#locator };
    if (separate) {
      for (const fault of separate.faults) this.#report(fault);
      const namespaces = this.#settings.namespaces !== false;
      this.#instance = new InstanceChecker({ ...separate, ...shared, namespaces, root: undefined, standalone: false });
      return;
    }
    const absence = whyAbsent(view);
    if (absence) this.violate(...absence, locate(this.#locator));
    if (absence || !view) return;
    const { namespaces, standalone = false } = view;
    checkDeclarations(this, namespaces);
    const grammar = spelledGrammar(this, namespaces);
    this.#instance = new InstanceChecker({
      ...shared,
      declarations: this,
      grammar,
      namespaces,
      standalone,
      root: this.#root,
    });
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#settle();
    this.#instance?.startElement(name, attributes, namespaces);
  }

  endElement(): void {
    this.#instance?.endElement();
  }

  characters(text: string): void {
    this.#instance?.characters(text);
  }

  startCdata(): void {
    this.#instance?.startCdata();
  }

  comment(): void {
    this.#instance?.comment();
  }

  processingInstruction(): void {
    this.#instance?.processingInstruction();
  }

  override reference(name: string): void {
    this.#instance?.reference(name);
  }

  override attribute(name: string, value: string, defaulted: boolean): void {
    this.#instance?.writtenAttribute(name, value, defaulted);
  }
}
