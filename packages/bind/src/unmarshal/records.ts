import type { Attribute, ContentHandler, Doctype, Locator, NamespaceContext, QName } from '@xml/core';
import { expandedName, prefixedName, sameName } from '@xml/core/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { ElementUse } from '../mapping/use.js';
import { Report } from '../problems/report.js';
import type { AsyncUnmarshalOptions } from './options.js';
import { Reading } from './reading.js';

/**
 * Finds the records of a stream. If the context knows the root, the whole document is checked. Records in any other
 * envelope, or where a wildcard leaves them unchecked, are checked each on its own.
 */
export class Records implements ContentHandler {
  /** The values that are complete and have not been taken yet. */
  readonly values: unknown[] = [];
  readonly report: Report;
  readonly #wanted: ElementUse;
  readonly #whole: Reading;
  readonly #single: Reading;
  #checksWhole = false;
  /** Which of the two builds the open record. */
  #active: Reading | undefined;
  #depth = 0;
  #recordDepth = 0;
  #count = 0;

  constructor(mapping: Mapping, options: AsyncUnmarshalOptions, wanted: ElementUse) {
    const report = new Report(options);
    report.skipping = false;
    this.report = report;
    this.#wanted = wanted;
    this.#whole = new Reading(mapping, options, { wanted, report, within: true });
    this.#single = new Reading(mapping, { ...options, fragment: true }, { wanted, report });
  }

  setLocator(locator: Locator): void {
    this.#whole.setLocator(locator);
    this.#single.setLocator(locator);
  }

  doctype(doctype: Doctype): void {
    this.#whole.doctype(doctype);
    this.#single.doctype(doctype);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const whole = this.#whole;
    if (this.#depth++ === 0)
      this.#checksWhole = !!whole.mapping.grammar.element(expandedName(name.namespace, name.local));
    const isRecord = !this.#active && sameName(name, this.#wanted.name);
    if (isRecord) {
      this.report.throwIfFailed();
      this.report.skipping = false;
      this.#recordDepth = this.#depth;
    }
    if (this.#checksWhole) whole.startElement(name, attributes, namespaces);
    if (isRecord) {
      this.#single.checker.rootPath = `(//${prefixedName(name)})[${++this.#count}]`;
      if (whole.builder.busy) this.#active = whole;
      // A local element of another type is not a record, whatever its name.
      else if (!this.#checksWhole || !whole.foundDeclared) this.#active = this.#single;
    }
    if (this.#active === this.#single) this.#single.startElement(name, attributes, namespaces);
  }

  characters(text: string): void {
    if (this.#checksWhole) this.#whole.characters(text);
    if (this.#active === this.#single) this.#single.characters(text);
  }

  endElement(): void {
    const active = this.#active;
    if (this.#checksWhole) this.#whole.endElement();
    if (active === this.#single) active.endElement();
    if (this.#depth-- !== this.#recordDepth || !active) return;
    this.report.throwIfFailed();
    if (active.root && !this.report.skipping) this.values.push(active.root.value);
    this.#active = active.root = undefined;
  }

  endDocument(): void {
    this.report.throwIfFailed();
  }
}
