import {
  type Attribute,
  type ContentHandler,
  type Doctype,
  type Locator,
  type NamespaceContext,
  type QName,
  XmlError,
} from '@xml/core';
import { fatalError, locate, prefixedName, quote, sameName } from '@xml/core/internal';
import { type CheckedElement, Checker } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { TypePlan } from '../mapping/type-plan.js';
import type { ElementUse } from '../mapping/use.js';
import { type BoundElement, isData } from '../model/values.js';
import { Report } from '../problems/report.js';
import { Builder } from './builder.js';
import type { AsyncUnmarshalOptions } from './options.js';

/** Each trial hands its events on to those inside it, so their nesting has to be bounded. */
const MOST_NESTED_TRIALS = 8;

export interface ReadingTask {
  /** The element to read. One with no name stands for any element of its type. Default: any global element. */
  readonly wanted?: ElementUse | undefined;
  /** The whole document is checked, and values are built only where the wanted element stands in it. */
  readonly within?: boolean;
  readonly report?: Report;
  readonly trials?: number;
}

/** Events on their way through the checker into values. */
export class Reading implements ContentHandler {
  readonly mapping: Mapping;
  readonly options: AsyncUnmarshalOptions;
  readonly report: Report;
  readonly builder: Builder;
  readonly checker: Checker;
  /** The last root that was built. */
  root: BoundElement | undefined;
  /** Whether the last element outside any value had a declaration. */
  foundDeclared = false;
  readonly #task: ReadingTask;
  #locator: Locator | undefined;
  #doctype: Doctype | undefined;

  constructor(mapping: Mapping, options: AsyncUnmarshalOptions, task: ReadingTask) {
    const { wanted, within, report = new Report(options) } = task;
    this.mapping = mapping;
    this.options = options;
    this.report = report;
    this.#task = task;
    this.builder = new Builder(this);
    this.checker = new Checker(mapping.grammar, {
      report: (diagnostic) => report.add(diagnostic),
      listener: this.builder,
      lenient: options.lenient,
      // XSD gives skipped content no defaults.
      attributeDefaults: !task.trials,
      fragment: options.fragment,
      nilAnywhere: mapping.options.nilAnywhere,
      ...(!within && (wanted?.name.local ? { element: wanted.element } : { type: wanted?.element.source.type })),
    });
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
    this.checker.setLocator(locator);
  }

  doctype(doctype: Doctype): void {
    this.#doctype = doctype;
    this.checker.doctype(doctype);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.checker.startElement(name, attributes, namespaces);
  }

  characters(text: string): void {
    this.checker.characters(text);
  }

  endElement(): void {
    this.checker.endElement();
  }

  /** What to build for an element that is inside no value, if anything. */
  rootUse({ name, declaration, match, depth }: CheckedElement): ElementUse | undefined {
    const { wanted, within } = this.#task;
    this.foundDeclared = !!declaration;
    if (within) return wanted && sameName(name, wanted.name) && declaration?.type === wanted.type ? wanted : undefined;
    if (match === 'unknown' || depth > 0) return undefined;
    if (this.root)
      this.checker.problem('bind-root', `Found a second root, ${quote(prefixedName(name))}; expected one.`);
    if (!wanted) return this.mapping.useNamed(name);
    if (!wanted.name.local) return { ...wanted, name };
    if (declaration === wanted.element) return wanted;
    const found = `Found the element ${quote(prefixedName(name))}; expected ${quote(wanted.name.local)} itself.`;
    this.checker.problem('cvc-elt.1', `${found} Use unmarshalAny to read any member of its substitution group.`);
    return undefined;
  }

  noteOrigin(object: object, { name }: ElementUse, { type }: TypePlan): void {
    this.mapping.origins.set(object, { element: name, type, location: locate(this.#locator) });
  }

  /** `notNil` is what stands for the root if that had `xsi:nil="false"`. */
  deliver(root: BoundElement, notNil: object | false): void {
    const { wanted, trials } = this.#task;
    // The root of a trial becomes an entry.
    if (notNil) this.mapping.noteNotNil(trials ? root : notNil, trials ? 'value' : '');
    if (wanted && root.$attributes) {
      this.checker.problem(
        'bind-root',
        'A simple value has no room for the attributes of its xsi:type. Use unmarshalAny.',
      );
    }
    const { notations = [], unparsedEntities = [] } = this.#doctype ?? {};
    if (unparsedEntities.length > 0) {
      const holder = isData(root.value) ? root.value : root;
      holder.$doctype = structuredClone({ notations, unparsedEntities });
    }
    this.root = root;
  }

  /** A reading whose problems concern nobody. */
  trial(): Reading | undefined {
    const trials = (this.#task.trials ?? 0) + 1;
    if (trials > MOST_NESTED_TRIALS) return undefined;
    const options = { ...this.options, lenient: false, fragment: true, onDiagnostic: () => 'continue' as const };
    const trial = new Reading(this.mapping, options, { trials });
    if (this.#locator) trial.setLocator(this.#locator);
    return trial;
  }

  /** The root, once all events have come. */
  finish(): BoundElement {
    const { report } = this;
    report.throwIfFailed();
    if (this.root) return this.root;
    if (report.latest) throw new XmlError([{ ...report.latest, severity: 'fatal' }]);
    throw fatalError('bind-root', 'The input holds no complete element.');
  }
}
