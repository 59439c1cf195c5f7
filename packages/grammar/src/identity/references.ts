import type { NamespaceContext, QName } from '@xml/core';
import { detach, expandedName, quote } from '@xml/core/internal';
import type { Atom } from '@xml/datatypes/internal';
import type { Assessment, Place } from '../checker/assessment.js';

const MAX_UNREAD = 10_000;
const MAX_UNREAD_LENGTH = 200;

/** The values that point at something: ID and IDREF, ENTITY, NOTATION. cvc-id (XSD 1.0 §3.3.4) */
export class References {
  /** The unparsed entities of the document type declaration, if there was one. */
  entities: ReadonlySet<string> | undefined;
  readonly #run: Assessment;
  /** Each ID with the serial of the element that it identifies. */
  readonly #ids = new Map<string, number>();
  /** The first reference to each ID that has not come yet. */
  readonly #awaited = new Map<string, Place>();
  readonly #unread = new Set<string>();

  constructor(run: Assessment) {
    this.#run = run;
  }

  /** Takes the atoms of an attribute, or of the current element if none is named. */
  track(atoms: readonly Atom[], namespaces: NamespaceContext, attribute: QName | undefined): void {
    const run = this.#run;
    const { fragment } = run.options;
    for (const { type, text } of atoms) {
      if (type.builtin === 'ID') {
        this.#declare(text, attribute);
      } else if (type.builtin === 'IDREF') {
        const known = fragment || this.#ids.has(text) || this.#awaited.has(text);
        if (!known) this.#awaited.set(detach(text), run.place(attribute));
      } else if (type.builtin === 'ENTITY') {
        if (this.entities?.has(text) ?? fragment) continue;
        run.report('cvc-entity', `The DTD declares no unparsed entity ${quote(text)}.`, run.place(attribute));
      } else if (type.primitive === 'NOTATION' && !type.effective.enumeration) {
        // The loader has looked up the notations of an enumeration.
        const [local = '', prefix = ''] = text.split(':').reverse();
        const name = expandedName(namespaces.namespaceOf(prefix) ?? '', local);
        if (run.grammar.grammars.some(({ notations }) => notations?.includes(name))) continue;
        run.report('cvc-notation', `The schema declares no notation ${quote(text)}.`, run.place(attribute));
      }
    }
  }

  /** After an error, a value that went unchecked may be the very ID or key that a reference is waiting for. */
  noteUnread(text: string): void {
    const { problems, lenient } = this.#run;
    if (problems === 0 || lenient || this.#unread.size > MAX_UNREAD || text.length > MAX_UNREAD_LENGTH) return;
    this.#unread.add(detach(text.trim()));
  }

  wasUnread(text: string): boolean {
    return this.#unread.has(text.trim());
  }

  /** Ends a root element. */
  finish(): void {
    for (const [id, place] of this.#awaited) {
      if (!this.wasUnread(id)) this.#run.report('cvc-id.1', `No element has the ID ${quote(id)}.`, place);
    }
    if (this.#unread.size > 0) this.#unread.clear();
    if (this.#awaited.size > 0) this.#awaited.clear();
    if (this.#ids.size > 0) this.#ids.clear();
  }

  #declare(id: string, attribute: QName | undefined): void {
    const run = this.#run;
    // In XSD 1.1 an ID in content identifies the parent, and an element may have the same ID twice (§3.17.5.2).
    const owner = (attribute ? run.frame : run.frame.parent)?.serial ?? 0;
    // The parent of the root is no element, so nothing can refer to it.
    if (owner === 0 && run.grammar.version === '1.1') return;
    const earlier = this.#ids.get(id);
    if (earlier === undefined) {
      this.#ids.set(detach(id), owner);
      this.#awaited.delete(id);
    } else if (earlier !== owner || run.grammar.version === '1.0') {
      run.report('cvc-id.2', `The ID ${quote(id)} is already in use; an ID must be unique.`, run.place(attribute));
    }
  }
}
