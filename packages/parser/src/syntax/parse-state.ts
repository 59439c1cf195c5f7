import type { Location, Locator } from '@xml/core';
import { fatalError, isName, quote } from '@xml/core/internal';
import type { Dtd, DtdObserver } from '../dtd/model.js';
import { type EffectiveLimits, effectiveLimits, type ParseOptions } from '../sax/options.js';

const FREE_AMPLIFICATION = 5;

/** What the parts of the parser share about one document. Handlers get it as their locator. */
export class ParseState implements Locator {
  readonly limits: EffectiveLimits;
  readonly namespaces: boolean;
  version = '1.0';
  standalone = false;
  dtd: Dtd | undefined;
  observer: DtdObserver | undefined;
  /** Finds the start of what is being read, in the document or in its DTD. */
  locate: () => Location;
  /** A likely cause, added to the message of any error. */
  hint = '';
  #expansion = 0;

  constructor(options: Pick<ParseOptions, 'limits' | 'namespaces'>, locate: () => Location) {
    this.limits = effectiveLimits(options.limits);
    this.namespaces = options.namespaces !== false;
    this.locate = locate;
  }

  get systemId(): string | undefined {
    return this.locate().systemId;
  }

  get line(): number {
    return this.locate().line;
  }

  get column(): number {
    return this.locate().column;
  }

  fail(code: string, message: string, location = this.locate()): never {
    throw fatalError(code, message + this.hint, location);
  }

  exceed(limit: keyof EffectiveLimits): never {
    this.fail(
      'limit-exceeded',
      `The document exceeds limits.${limit}, ${this.limits[limit]}. Raise it if you trust the input.`,
    );
  }

  /** Notes that so many characters of input have been read. */
  credit(length: number): void {
    this.#expansion -= length * FREE_AMPLIFICATION;
  }

  /** Notes that the DTD adds so much to the document. */
  expand(cost: number): void {
    this.#expansion += cost;
    if (this.#expansion > this.limits.entityExpansion) this.exceed('entityExpansion');
  }

  failName(name: string): never {
    this.fail(
      'invalid-name',
      `${quote(name)} is not allowed as a name here.${name.includes(':') ? ' Namespaces reserve the colon.' : ''}`,
    );
  }

  isName(text: string): boolean {
    if (text.length > this.limits.nameLength) this.exceed('nameLength');
    return isName(text);
  }

  /** Checks the name of an entity or a notation, or the target of a processing instruction. */
  checkNcName(name: string): void {
    if (!this.isName(name) || (this.namespaces && name.includes(':'))) this.failName(name);
  }
}
