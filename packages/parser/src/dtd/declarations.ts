import type { Notation } from '@xml/core';
import { type Resolving, splitOnWhiteSpace } from '@xml/core/internal';
import { tagName } from '../syntax/names.js';
import type { ParseState } from '../syntax/parse-state.js';
import type { Entities } from './entities.js';
import {
  type AttributeList,
  type ContentParticle,
  type Declared,
  type Dtd,
  type ExternalId,
  normalizeTokens,
} from './model.js';
import { type Frame, Scanner, SPACE } from './scanner.js';

const PUBLIC_ID = /"[-\w \r\n'()+,./:=?;!*#@$%]*"|'[-\w \r\n()+,./:=?;!*#@$%]*'/y;
const OCCURRENCE = /[?*+]/y;

/** Reads the markup declarations of a DTD (XML 1.0 §2.8, §3.2 to §3.4, §4.2, §4.7). */
export class DeclarationReader extends Scanner {
  readonly dtd: Dtd = { entities: new Map(), attributeLists: new Map() };
  readonly notations: Notation[] = [];
  readonly processingInstructions: { target: string; data: string }[] = [];
  readonly #state: ParseState;
  readonly #entities: Entities;

  constructor(frame: Frame, state: ParseState, entities: Entities) {
    super(frame, state, entities);
    this.#state = state;
    this.#entities = entities;
    state.dtd = this.dtd;
    state.locate = () => this.locate();
  }

  /** Reads up to the `]` of the internal subset, or to the end of the external one. */
  *subset(): Resolving<void> {
    // The entities in which the open INCLUDE sections began.
    const sections: Frame[] = [];
    for (;;) {
      yield* this.skip(true);
      const { frame } = this;
      const section = sections.at(-1);
      const next = frame.text[frame.index];
      if (!frame.outer && !section && next === (frame.isExternal ? undefined : ']')) return;
      if (section && this.accept(']]>')) {
        if (closedFrame(section) !== closedFrame(frame)) this.fail('"]]>" in the entity of its "<!["');
        this.#checkNesting('section', section);
        sections.pop();
      } else if (this.inExternalMarkup && this.accept('<![')) {
        if (yield* this.#conditionalSection(frame)) sections.push(frame);
      } else if (this.accept('<!--')) {
        this.#upTo('--');
        this.expect('>');
      } else if (this.accept('<?')) {
        this.#processingInstruction();
      } else {
        yield* this.#declaration(frame);
      }
    }
  }

  *#declaration(start: Frame): Resolving<void> {
    const declared = { location: this.locate(), external: this.inExternalMarkup };
    const keyword = this.expect(/<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/y, 'a declaration');
    yield* this.space();
    const isParameter = keyword === '<!ENTITY' && this.accept('%');
    if (isParameter) yield* this.space();
    const name = keyword === '<!ELEMENT' || keyword === '<!ATTLIST' ? this.qualifiedName() : this.#ncName();
    if (keyword === '<!ATTLIST') {
      yield* this.#attributeList(name, declared.external);
    } else {
      yield* this.space();
      if (keyword === '<!ELEMENT') {
        const content = this.accept(/EMPTY|ANY/y) || (yield* this.#group(1));
        this.#state.observer?.elementType({ name, ...declared, content });
      } else if (keyword === '<!ENTITY') {
        yield* this.#entity({ name: (isParameter || '') + name, ...declared });
      } else {
        const notation = { name, ...((yield* this.externalId(true)) ?? this.fail('SYSTEM or PUBLIC')) };
        this.notations.push(notation);
        this.#state.observer?.notation(notation, declared.location);
      }
    }
    yield* this.skip();
    this.expect('>');
    this.#checkNesting('declaration', start);
  }

  qualifiedName(): string {
    const name = this.name();
    if (this.#state.namespaces && name.includes(':') && !tagName(name).isQName) this.#state.failName(name);
    return name;
  }

  #ncName(): string {
    const name = this.name();
    this.#state.checkNcName(name);
    return name;
  }

  #checkNesting(construct: 'declaration' | 'group' | 'section', start: Frame): void {
    if (start !== this.frame) this.#state.observer?.improperNesting(construct, this.locate());
  }

  #upTo(delimiter: string): string {
    const { text, index } = this.frame;
    const end = text.indexOf(delimiter, index);
    if (end < 0) this.fail(`"${delimiter}"`);
    this.frame.index = end + delimiter.length;
    return text.slice(index, end);
  }

  #processingInstruction(): void {
    const target = this.#ncName();
    if (/^xml$/i.test(target)) this.fail('a target other than xml');
    const data = this.accept('?>') ? '' : this.expect(SPACE, 'white space') && this.#upTo('?>');
    this.processingInstructions.push({ target, data });
  }

  /** Says whether the section is included. An ignored one is read to its end. */
  *#conditionalSection(start: Frame): Resolving<boolean> {
    yield* this.skip();
    const keyword = this.expect(/INCLUDE|IGNORE/y, 'INCLUDE or IGNORE');
    yield* this.skip();
    this.expect('[');
    this.#checkNesting('section', start);
    if (keyword === 'INCLUDE') return true;
    while (this.accept(SPACE) || this.leave(false));
    for (let depth = 1; depth > 0; ) depth += this.expect(/.*?(<!\[|]]>)/sy, '"]]>"').endsWith('[') ? 1 : -1;
    return false;
  }

  /** Mixed content (§3.2.2) or a choice or sequence (§3.2.1). */
  *#group(depth: number): Resolving<ContentParticle> {
    const start = this.frame;
    this.#entities.checkNesting(depth);
    this.expect('(', 'a content model');
    yield* this.skip();
    const isMixed = depth === 1 && this.accept('#PCDATA');
    const term: ContentParticle[] = isMixed ? [{ term: isMixed, occurrence: '' }] : [yield* this.#particle(depth)];
    let separator = isMixed ? '|' : undefined;
    for (yield* this.skip(); !this.accept(')'); yield* this.skip()) {
      separator = this.expect(separator ?? /[|,]/y, `"${separator ?? ',", "|'}" or ")"`);
      yield* this.skip();
      term.push(isMixed ? { term: this.qualifiedName(), occurrence: '' } : yield* this.#particle(depth));
    }
    this.#checkNesting('group', start);
    const occurrence = isMixed && term.length > 1 ? this.expect('*') : this.accept(isMixed ? '*' : OCCURRENCE);
    return { term, separator, occurrence };
  }

  *#particle(depth: number): Resolving<ContentParticle> {
    if (this.frame.text[this.frame.index] === '(') return yield* this.#group(depth + 1);
    return { term: this.qualifiedName(), occurrence: this.accept(OCCURRENCE) };
  }

  *#attributeList(element: string, external: boolean): Resolving<void> {
    const { attributeLists } = this.dtd;
    const list: AttributeList = attributeLists.get(element) ?? { definitions: new Map(), defaults: [] };
    attributeLists.set(element, list);
    while ((yield* this.skip()) && this.frame.text[this.frame.index] !== '>') {
      const location = this.locate();
      const name = this.qualifiedName();
      yield* this.space();
      const keyword = this.accept(/CDATA|ID(REFS?)?|ENTIT(Y|IES)|NMTOKENS?|NOTATION/y);
      if (keyword === 'NOTATION') yield* this.space();
      const values = keyword && keyword !== 'NOTATION' ? undefined : yield* this.#enumeration(!keyword);
      const type = keyword || 'NMTOKEN';
      yield* this.space();
      const presence = this.accept(/#(REQUIRED|IMPLIED|FIXED)/y);
      if (presence === '#FIXED') yield* this.space();
      const value =
        presence && presence !== '#FIXED'
          ? undefined
          : normalizeTokens(this.#entities.attributeValue(this.literal(), external), type);
      if (list.definitions.has(name)) continue;
      list.definitions.set(name, { element, name, location, external, type, values, presence, value });
      if (value !== undefined) list.defaults.push([name, value]);
    }
  }

  *#enumeration(ofTokens: boolean): Resolving<string[]> {
    const values: string[] = [];
    this.expect('(', 'an attribute type');
    do {
      yield* this.skip();
      values.push(this.name(ofTokens));
      yield* this.skip();
    } while (this.accept('|'));
    this.expect(')');
    return values;
  }

  *#entity(declared: Declared): Resolving<void> {
    const id = yield* this.externalId();
    let definition: ExternalId & { text?: string; notation?: string };
    if (!id) {
      definition = { text: yield* this.#entityValue(this.literal()) };
    } else if ((yield* this.skip()) && declared.name[0] !== '%' && this.accept('NDATA')) {
      yield* this.space();
      definition = { ...id, notation: this.name() };
    } else {
      definition = id;
    }
    const { entities } = this.dtd;
    if (!entities.has(declared.name)) entities.set(declared.name, { ...declared, ...definition });
  }

  /** The replacement text (§4.5): characters and parameter entities are included, general entities bypassed. */
  *#entityValue(literal: string): Resolving<string> {
    let value = '';
    for (const [part, marker, name = ''] of literal.matchAll(/[^&%]+|(.)(?:([^&%;]*);)?/g)) {
      if (marker === '%') {
        const content = yield* this.parameterEntity(part);
        if (!content) continue;
        value += yield* this.#entityValue(content.text.slice(content.start));
        this.#entities.close();
      } else {
        const character = marker && this.#entities.character(name);
        value += name[0] === '#' ? character : part;
      }
    }
    return value;
  }

  /** Only a notation may have a public identifier alone. */
  *externalId(isNotation = false): Resolving<ExternalId | undefined> {
    const keyword = this.accept(/SYSTEM|PUBLIC/y);
    if (!keyword) return undefined;
    yield* this.space();
    if (keyword === 'SYSTEM') return { systemId: this.literal() };
    const publicId = splitOnWhiteSpace(this.literal(PUBLIC_ID, 'a public identifier')).join(' ');
    const isSeparate = yield* this.skip();
    if (isNotation && this.frame.text[this.frame.index] === '>') return { publicId };
    if (!isSeparate) this.fail('white space and a system identifier');
    return { publicId, systemId: this.literal() };
  }
}

/** The innermost entity around a frame that has to hold whole declarations. */
function closedFrame(frame: Frame): Frame {
  return frame.isClosed || !frame.outer ? frame : closedFrame(frame.outer);
}
