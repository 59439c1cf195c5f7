import type { Attribute, ContentHandler, Diagnostic, NamespaceContext, QName } from '@xml/core';
import { quote, sameName, XSI_NAMESPACE } from '@xml/core/internal';
import { describeValue } from '@xml/datatypes/internal';
import { type CheckerOptions, type CompiledType, LeafChecker, type ProblemDetail } from '@xml/grammar/internal';
import type { Serializer } from '@xml/writer/internal';
import type { Mapping } from '../mapping/mapping.js';
import { Report } from '../problems/report.js';
import type { MarshalOptions, ValueDiagnostic } from './options.js';
import { Position } from './position.js';

/** Events on their way through the checker to the output. After the first error the output gets no more. */
export class Emission {
  readonly report: Report<ValueDiagnostic>;
  readonly checker: LeafChecker<Position> | undefined;
  /** `undefined` once the document has turned out invalid. */
  output: ContentHandler | undefined;
  /** The output, while that is the marshaller's own serializer with nothing in between. */
  serializer: Serializer | undefined;
  /** In XSD 1.1, the type that the checker gave the last element. */
  checkedType: CompiledType | undefined;
  /** The paths of values that are missing or could not be written. What else the checker says about them is noise. */
  readonly #told = new Set<string>();
  #owner = new Position();
  #property: string | undefined;
  #index: number | undefined;

  constructor(
    mapping: Mapping,
    options: MarshalOptions,
    output: ContentHandler,
    element: CheckerOptions['element'],
    serializer: Serializer | undefined,
  ) {
    const { grammar } = mapping;
    const checks = options.validate !== false;
    this.report = new Report(options);
    this.output = output;
    this.serializer = serializer === output ? serializer : undefined;
    if (!checks && grammar.version === '1.0') return;
    const ignore = () => {};
    const startElement = ({ type }: { type: CompiledType | undefined }) => {
      this.checkedType = type;
    };
    this.checker = new LeafChecker<Position>(grammar, {
      element,
      report: checks ? (diagnostic, detail) => this.#checkerProblem(diagnostic, detail) : ignore,
      mark: () => this.position,
      listener:
        grammar.version === '1.1' ? { startElement, attribute: ignore, text: ignore, endElement: ignore } : undefined,
      fragment: options.fragment,
      nilAnywhere: mapping.options.nilAnywhere,
    });
  }

  /** What the next event comes from. */
  get position(): Position {
    return this.#property === undefined ? this.#owner : this.#owner.at(this.#property, this.#index);
  }

  /** Moves to a position, or to a step from it. Most steps are never asked for, so they are not made here. */
  moveTo(owner: Position, property?: string, index?: number): void {
    // Storing a new object in an old one is slower than comparing.
    if (this.#owner !== owner) this.#owner = owner;
    this.#property = property;
    this.#index = index;
  }

  start(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.checker?.startElement(name, attributes, namespaces);
    this.output?.startElement?.(name, attributes, namespaces);
  }

  /** Plain text needs no escaping, so the serializer need not look at it again. */
  writeText(text: string, cdata: boolean, isPlain: boolean): void {
    if (isPlain && !cdata && this.serializer) {
      this.serializer.plainText(text);
      return;
    }
    if (cdata) this.output?.startCdata?.();
    this.output?.characters?.(text);
    if (cdata) this.output?.endCdata?.();
  }

  end(name: QName): void {
    this.checker?.endElement();
    this.output?.endElement?.(name);
  }

  /** Reports a value that cannot be written. It gives `undefined`, to stand for the text that there is not. */
  refuse(position: Position, code: string, message: string): undefined {
    const problem = position.diagnostic({ severity: 'error', code, message });
    if (this.#told.has(position.path) && code === this.report.latest?.code) return;
    this.#told.add(position.path);
    this.#add(problem);
  }

  expected(position: Position, what: string, found: unknown): undefined {
    this.refuse(position, 'invalid-value', `Cannot write ${describeValue(found)}: expected ${what}.`);
  }

  #add(problem: ValueDiagnostic): void {
    this.report.add(problem);
    if (this.report.errors.length > 0) this.output = this.serializer = undefined;
  }

  #checkerProblem(diagnostic: Diagnostic, { mark = this.position, attribute, missing }: ProblemDetail<Position>): void {
    const add = (position: Position, message = diagnostic.message) => {
      if (position.outer?.standIn || this.#told.has(position.path)) return;
      this.#add(position.diagnostic({ ...diagnostic, message }));
    };
    if (attribute) {
      const { plan } = mark;
      const declared = plan?.attributes.find((candidate) => sameName(candidate.attribute.name, attribute));
      const property =
        declared?.property ?? (attribute.namespace === XSI_NAMESPACE ? undefined : plan?.otherAttributes);
      add(property ? mark.at(property) : mark);
      return;
    }
    if (!missing?.length) {
      add(mark);
      return;
    }
    // The checker finds a gap in the content at the element after it, or else at the end of the parent.
    let owner = diagnostic.code.endsWith('.a') ? (mark.outer ?? mark) : mark;
    if (!owner.plan && owner !== mark) owner = owner.outer ?? owner;
    const { plan, object } = owner;
    const parts = missing.map(
      (part) => plan?.attributes.find((use) => use.attribute.source === part) ?? plan?.slotOf(part),
    );
    const absent = [...new Set(parts)].flatMap((part) => (part && object?.[part.property] === undefined ? part : []));
    // Whatever is absent and not required by itself belongs to a choice.
    const choices = absent.length > 1 ? absent.filter((part) => 'required' in part && !part.required) : [];
    const needed = absent.filter((part) => !choices.includes(part));
    if (absent.length === 0) add(parts.length === 1 && parts[0] ? owner.at(parts[0].property) : owner);
    for (const { property } of needed) {
      const position = owner.at(property);
      add(position, `The required property ${quote(property)} is missing.`);
      this.#told.add(position.path);
    }
    if (choices.length > 0)
      add(owner, `Expected one of the properties ${choices.map((part) => quote(part.property)).join(', ')}.`);
  }
}
