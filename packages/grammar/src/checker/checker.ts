import type { Attribute, ContentHandler, Doctype, Locator, NamespaceContext, QName } from '@xml/core';
import { isWhiteSpace, locate, quote } from '@xml/core/internal';
import { literalNamespaces, literalText, type SimpleValue } from '@xml/datatypes/internal';
import { CompiledGrammar } from '../components/compiled-grammar.js';
import type { CompiledType } from '../components/components.js';
import { ContentState } from '../content-model/content-state.js';
import { IdentityConstraints } from '../identity/constraints.js';
import { Assessment } from './assessment.js';
import { checkAttributes } from './attributes.js';
import { matchChild, reportContent, reportIncomplete } from './children.js';
import { Frame } from './frame.js';
import type { CheckerOptions } from './listener.js';
import { matchRoot } from './typing.js';
import { checkFixed, checkValue } from './values.js';
import { describeType, quoteName } from './wording.js';

/** Checks a stream of events against a grammar, and tells a listener what matched. Several roots may follow each other. */
export class Checker<Mark = unknown> implements ContentHandler {
  /** See "Specimens" in docs/architecture.md. */
  static readonly specimen: unknown = /* @__PURE__ */ new Checker(/* @__PURE__ */ new CompiledGrammar([]), {
    report() {},
  });

  /** @internal */
  protected readonly run: Assessment;
  #locator: Locator | undefined;
  #serial = 0;

  constructor(grammar: CompiledGrammar, options: CheckerOptions<Mark>) {
    this.run = new Assessment(grammar, options);
  }

  /** The path of the next root in diagnostics. */
  set rootPath(path: string | undefined) {
    this.run.rootPath = path;
  }

  /** Whether a root element has been checked to its end, and no other is open. */
  get finished(): boolean {
    return this.#serial > 0 && this.run.frame.depth < 0;
  }

  /** The path of the current element. */
  path(): string {
    return this.run.path();
  }

  /** Reports an error of the caller's own at the current element or one of its attributes. */
  problem(code: string, message: string, attribute?: QName): void {
    this.run.report(code, message, this.run.place(attribute));
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  doctype(doctype: Doctype): void {
    this.run.references.entities = new Set(doctype.unparsedEntities?.map(({ name }) => name));
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const { run } = this;
    const parent = run.frame;
    parent.child ??= new Frame(parent);
    const frame = parent.child;
    run.frame = frame;
    frame.open(name, attributes, namespaces, ++this.#serial);
    if (frame.depth === 0) run.problems = 0;
    frame.problemsBefore = run.problems;
    const locator = this.#locator;
    if (locator) {
      frame.systemId = locator.systemId;
      frame.line = locator.line;
      frame.column = locator.column;
    }
    parent.hasChildren = true;
    if (frame.depth === 0) matchRoot(run);
    else matchChild(run, parent);

    const { type } = frame;
    if (type && !type.datatype) {
      frame.content ??= new ContentState(type.model);
      frame.content.reset(type.model, run.lenient);
    }
    if (frame.declaration?.constraints) run.identity ??= new IdentityConstraints(run);
    run.identity?.startElement();
    if (type?.assertions || run.subtree) run.grammar.rules.startAsserted(run);
    run.listener?.startElement(frame);
    if (attributes.length > 0 || type?.expectedAttributes.length) checkAttributes(run, type);
  }

  characters(text: string): void {
    const { run } = this;
    const { frame } = run;
    const content = frame.type?.content;
    if (content === 'element-only' && !frame.nil && isWhiteSpace(text)) return;
    if (text === '' || frame.depth < 0) return;
    if (content && (frame.nil || content === 'element-only' || content === 'empty')) {
      const found = isWhiteSpace(text) ? 'white space' : `the text ${quote(text.trim() || text)}`;
      if (!frame.faulted) reportContent(run, frame, found, { ...run.place(), location: locate(this.#locator) });
      return;
    }
    run.subtree?.text(text);
    if (content === 'simple') {
      frame.text = frame.text ? frame.text + text : text;
    } else {
      if (frame.declaration?.fallback !== undefined && !frame.hasChildren) frame.text += text;
      if (!content) run.references.noteUnread(text);
      run.listener?.text(text);
    }
  }

  endElement(_name?: QName): void {
    const { run } = this;
    const { frame } = run;
    const { type, parent } = frame;
    if (!parent) return;
    let value: SimpleValue | undefined;
    let { namespaces } = frame;
    if (type && !frame.nil) {
      const fallback = frame.declaration?.fallback;
      if (fallback !== undefined && frame.text === '' && !frame.hasChildren) {
        namespaces = literalNamespaces(fallback);
        this.#supplyDefault(type, literalText(fallback));
      }
      if (type.datatype) {
        if (!frame.faulted) value = checkValue(run, type.datatype, frame.text, namespaces);
      } else if (frame.content && !frame.content.complete && (frame.hasChildren || !frame.faulted)) {
        // Text in place of the children is one mistake, and has been reported.
        reportIncomplete(run, frame.content);
      }
      if (fallback !== undefined && !frame.defaulted) this.#checkFixed(type, value);
    }

    const validType = value === undefined ? undefined : type?.datatype;
    if (run.subtree) run.grammar.rules.endAsserted(run, validType);
    run.identity?.endElement(validType, namespaces);
    if (frame.depth === 0) run.references.finish();
    run.listener?.endElement(frame, value);
    run.frame = parent;
  }

  // cvc-elt.5.1 (XSD 1.0 §3.3.4)
  #supplyDefault(type: CompiledType, text: string): void {
    const { run } = this;
    const { frame } = run;
    if (type.content === 'element-only' || type.content === 'empty') {
      run.report(
        'cvc-elt.5.1.1',
        `The default value of ${quoteName(frame.name)} does not fit its ${describeType(type)}, which has no text.`,
      );
      return;
    }
    frame.text = text;
    frame.defaulted = true;
    run.subtree?.text(text);
    if (type.content === 'mixed' && text !== '') run.listener?.text(text);
  }

  // cvc-elt.5.2.2
  #checkFixed({ datatype, content }: CompiledType, value: SimpleValue | undefined): void {
    const { run } = this;
    const { frame } = run;
    const fixed = frame.declaration?.fixed;
    if (fixed === undefined || frame.faulted) return;
    if (datatype) {
      if (value !== undefined) checkFixed(run, 'cvc-elt.5.2.2.2.2', datatype, frame.text, fixed);
    } else if (frame.hasChildren) {
      run.report(
        'cvc-elt.5.2.2.1',
        `The element ${quoteName(frame.name)} has a fixed value, so it cannot hold elements.`,
      );
    } else if (content === 'mixed') {
      checkFixed(run, 'cvc-elt.5.2.2.2.1', undefined, frame.text, fixed);
    }
  }
}
