import type { NamespaceContext, QName } from '@xml/core';
import { type ExpandedName, expandedName, isNcName, prefixedName, quote, splitOnWhiteSpace } from '@xml/core/internal';
import { attributeValue, type Node, numberOf } from '@xml/xpath/internal';
import { errorAt } from '../errors.js';
import type { Frame } from '../runtime/frame.js';
import type { Program } from './program.js';
import { checkElement, isStylesheet, XSLT_NAMESPACE, xsltName } from './vocabulary.js';

/** The local variables in scope, innermost first. */
export interface Local {
  readonly name: ExpandedName;
  readonly slot: number;
  readonly outer: Local | undefined;
}

/** Which namespaces are special in a part of a stylesheet (§7.1.1, §14.1). */
interface Designations {
  readonly excluded: ReadonlySet<string>;
  readonly extensions: ReadonlySet<string>;
  /** The namespace nodes of literal result elements, shared so that the output can compare them by identity. */
  readonly copied: Map<NamespaceContext, NamespaceContext>;
}

/** Splits a qualified name, and gives `undefined` if it is not one. */
export function splitName(text: string): { prefix: string; local: string } | undefined {
  const colon = text.indexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const local = text.slice(colon + 1);
  return isNcName(local) && (colon < 0 || isNcName(prefix)) ? { prefix, local } : undefined;
}

export const prefixFor = (written: string) => (written === '#default' ? '' : written);

/** An element of the stylesheet with all that it inherits. Making one checks the element's attributes. */
export class Scope {
  readonly forwardsCompatible: boolean;
  readonly designations: Designations;
  readonly locals: Local | undefined;
  /** Counts the slots that the variables of a template take. */
  readonly slots: { count: number };
  /** What the expressions of this element read from the frame, besides the run. */
  readonly reads: ((frame: Frame) => unknown)[] = [];

  constructor(
    readonly program: Program,
    readonly element: Node,
    outer?: Scope,
    locals = outer?.locals,
  ) {
    const name = xsltName(element);
    const isTop = isStylesheet(element);
    const setting = (local: string) =>
      isTop || name === undefined ? attributeValue(element, local, isTop ? '' : XSLT_NAMESPACE) : undefined;
    const version = setting('version');
    this.forwardsCompatible = version === undefined ? !!outer?.forwardsCompatible : numberOf(version) !== 1;
    this.locals = locals;
    this.slots = outer && !isStylesheet(outer.element) ? outer.slots : { count: 0 };
    checkElement(element, this.forwardsCompatible);
    const extensions = this.#namespacesOf(setting('extension-element-prefixes'));
    const excluded = [...extensions, ...this.#namespacesOf(setting('exclude-result-prefixes'))];
    this.designations =
      outer && excluded.length === 0
        ? outer.designations
        : {
            excluded: new Set([...(outer?.designations.excluded ?? [XSLT_NAMESPACE]), ...excluded]),
            extensions: new Set([...(outer?.designations.extensions ?? []), ...extensions]),
            copied: new Map(),
          };
  }

  enter(child: Node, locals?: Local): Scope {
    return new Scope(this.program, child, this, locals);
  }

  attribute(local: string): string | undefined {
    return attributeValue(this.element, local);
  }

  /** The value of an attribute that takes one of a few words. A later version of XSLT may have more. */
  choice<Word extends string>(local: string, words: readonly Word[], value: string | undefined): Word | undefined {
    const word = words.find((each) => each === value?.trim());
    if (word || value === undefined || this.forwardsCompatible) return word;
    return this.invalid(local, value, words.map(quote).join(' or '));
  }

  isYes(local: string): boolean {
    return this.choice(local, ['yes', 'no'], this.attribute(local)) === 'yes';
  }

  /** The name in an attribute, or `''` if there is no such attribute. */
  nameIn(local: string): ExpandedName {
    const text = this.attribute(local);
    const isLater = this.forwardsCompatible && local === 'mode' && !splitName(text?.trim() ?? '');
    return text === undefined || isLater ? '' : this.expand(text);
  }

  /** The default namespace does not apply to the names of the stylesheet's own objects (§2.4). */
  expand(text: string): ExpandedName {
    const { namespace, local } = this.resolve(text);
    return expandedName(namespace, local);
  }

  resolve(text: string, usesDefault = false): QName {
    const name = splitName(text.trim()) ?? this.fail('xslt-invalid-name', `Expected a name but found ${quote(text)}.`);
    return {
      namespace: name.prefix || usesDefault ? this.namespaceOf(name.prefix) : '',
      local: name.local,
      prefix: name.prefix,
    };
  }

  namespaceOf(prefix: string): string {
    const namespace = this.element.namespaces.namespaceOf(prefix);
    return namespace ?? this.fail('xslt-unbound-prefix', `The prefix ${quote(prefix)} is not declared.`);
  }

  invalid(attribute: string, value: string, expected: string): never {
    const owner = prefixedName(this.element.name);
    return this.fail('xslt-invalid-attribute', `${owner} has ${attribute}=${quote(value)}. Expected ${expected}.`);
  }

  fail(code: string, message: string): never {
    throw errorAt(this.element, code, message);
  }

  #namespacesOf(prefixes = ''): string[] {
    try {
      // Where there is no default namespace, `#default` designates nothing.
      return splitOnWhiteSpace(prefixes).flatMap((word) => this.namespaceOf(prefixFor(word)) || []);
    } catch (error) {
      if (!this.forwardsCompatible) throw error;
      return [];
    }
  }
}
