import type { Location, Resource } from '@xml/core';
import { quote, type Resolving, requestFor } from '@xml/core/internal';
import { EntityDecoder } from '../encoding/entity-decoder.js';
import { slicesOf } from '../encoding/slices.js';
import { LineCounter } from '../syntax/line-counter.js';
import type { ParseState } from '../syntax/parse-state.js';
import type { Entity, ExternalId } from './model.js';

/** The text of an entity. An external one has an address, and its content starts after its text declaration. */
export interface EntityText {
  readonly text: string;
  readonly start: number;
  readonly systemId?: string | undefined;
}

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** How deep entities, and the groups of a content model, may nest. They are read by recursion. */
export const NESTING_LIMIT = 256;
const COST_OF_A_REFERENCE = 20;

/** Looks up, reads and expands the entities of one document, within its limits. */
export class Entities {
  readonly #state: ParseState;
  readonly #open: Entity[] = [];
  #loaded: Map<Entity, EntityText> | undefined;

  constructor(state: ParseState) {
    this.#state = state;
  }

  /** The character that `&name;` stands for, or `undefined` if it names a declared entity. */
  character(name: string): string | undefined {
    const predefined = PREDEFINED.get(name);
    if (predefined) return predefined;
    if (!/^#(\d+|x[\da-fA-F]+)$/.test(name)) {
      if (this.#state.isName(name)) return undefined;
      this.#state.fail('invalid-reference', 'This "&" starts no reference. Write &amp; for the character itself.');
    }
    const code = Number(`0${name.slice(1)}`);
    const isLegal =
      code < 0x20
        ? code === 9 || code === 10 || code === 13 || (code > 0 && this.#state.version === '1.1')
        : code < 0xd800 || (code > 0xdfff && code < 0xfffe) || (code > 0xffff && code < 0x110000);
    if (!isLegal) this.#state.fail('wfc-legal-character', `&${name}; is not a character that XML allows.`);
    return String.fromCodePoint(code);
  }

  /**
   * The declaration of a parsed entity; a parameter entity's name starts with `%`. It is `undefined` where a missing
   * one only makes the document invalid and a validator is there to say so.
   */
  find(name: string, inExternalMarkup = false): Entity | undefined {
    const state = this.#state;
    const { dtd, observer } = state;
    const entity = dtd?.entities.get(name);
    const isStandalone = state.standalone && !inExternalMarkup;
    if (entity?.notation) state.fail('wfc-parsed-entity', `The entity ${name} is not XML: it has a notation.`);
    if (entity && !(isStandalone && entity.external)) return entity;
    if (!isStandalone && dtd?.isComposite) {
      if (dtd.unread !== undefined) this.#failUnresolved(name, dtd.unread);
      observer?.undeclaredEntity(name, state.locate());
      if (observer) return undefined;
    }
    return state.fail(
      'wfc-entity-declared',
      `The entity ${name} is not declared${entity ? ' in this standalone document' : '. Only amp, lt, gt, quot and apos are built in'}.`,
    );
  }

  /** Starts the expansion of an entity, which `close` ends. */
  open(entity: Entity, text: string): void {
    const state = this.#state;
    if (this.#open.includes(entity)) state.fail('wfc-no-recursion', `The entity ${entity.name} refers to itself.`);
    this.checkNesting(this.#open.push(entity));
    state.expand(text.length + COST_OF_A_REFERENCE);
  }

  close(): void {
    this.#open.pop();
  }

  checkNesting(depth: number): void {
    if (depth > NESTING_LIMIT) this.#state.fail('limit-exceeded', `The DTD nests more than ${NESTING_LIMIT} deep.`);
  }

  /** Opens an entity and gives its text, through the resolver if it is external. */
  *read(entity: Entity): Resolving<EntityText> {
    let content = entity.text === undefined ? this.#loaded?.get(entity) : { text: entity.text, start: 0 };
    if (!content) {
      content = (yield* this.load(entity, entity.location)) ?? this.#failUnresolved(entity.name, entity.systemId);
      this.#loaded ??= new Map();
      this.#loaded.set(entity, content);
    }
    this.open(entity, content.text);
    return content;
  }

  /** The text behind an external identifier that stands at `base`, if the resolver has it. */
  *load({ systemId, publicId }: ExternalId, base: Location): Resolving<EntityText | undefined> {
    const resource = yield requestFor('entity', systemId, base.systemId, { publicId });
    return resource && this.decode(resource.content, resource.systemId);
  }

  decode(content: Resource['content'], systemId: string | undefined): EntityText {
    const state = this.#state;
    const decoder = new EntityDecoder(undefined, state.version);
    let text = '';
    for (const slice of slicesOf(content)) {
      text += decoder.read(slice);
      if (decoder.fault) break;
      if (text.length > state.limits.textLength) state.exceed('textLength');
    }
    if (!decoder.fault) text += decoder.read();
    if (decoder.fault) state.fail(...decoder.fault, new LineCounter(systemId).append(text).locate(text.length));
    state.credit(text.length);
    return { text, start: decoder.contentStart(text), systemId };
  }

  #failUnresolved(name: string, systemId = ''): never {
    this.#state.fail(
      'unresolved-entity',
      `The entity ${name} needs ${quote(systemId)}, which was not read. Pass a resolver that supplies it, such as fileResolver.`,
    );
  }

  /** What a reference to a declared entity adds to an attribute value (§3.3.3). */
  inAttribute(name: string, inExternalMarkup?: boolean): string {
    const entity = this.find(name, inExternalMarkup);
    if (!entity) return '';
    const text =
      entity.text ??
      this.#state.fail('wfc-no-external-entity-references', `An attribute cannot hold the external entity ${name}.`);
    this.open(entity, text);
    const value = this.attributeValue(text, inExternalMarkup);
    this.close();
    return value;
  }

  /** Normalizes the text of an attribute value, as for the type CDATA. */
  attributeValue(text: string, inExternalMarkup?: boolean): string {
    // Splitting takes a fraction of the memory that replacing does, where there are millions of matches.
    const spaced = text.split(/[\t\n\r]/).join(' ');
    return spaced.replace(/&([^&;]*);|[&<]/g, (found, name = '') => {
      if (found === '<') this.#state.fail('wfc-no-lt-in-attribute-values', 'An attribute cannot hold "<". Write &lt;.');
      return this.character(name) ?? this.inAttribute(name, inExternalMarkup);
    });
  }
}
