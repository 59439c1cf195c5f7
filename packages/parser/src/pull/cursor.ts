import {
  type Attribute,
  type ContentHandler,
  type Location,
  NamespaceContext,
  type QName,
  withPrefixMappings,
} from '@xml/core';
import { fatalError, isWhiteSpace, prefixedName, quote } from '@xml/core/internal';
import { EventQueue } from './event-queue.js';
import { createPlayer, type EndElementEvent, type StartElementEvent, type XmlEvent } from './events.js';

/** What a pull reader shows of the event that it stands on. */
export interface XmlCursor {
  /** The current event. There is none before the first move and after `endDocument`. */
  readonly event: XmlEvent | undefined;
  /** The name of the element that starts or ends here. */
  readonly name: QName | undefined;
  /** The attributes of the element that starts here. Elsewhere there are none. */
  readonly attributes: readonly Attribute[];
  /** The prefixes in scope. */
  readonly namespaces: NamespaceContext;
  /** How many elements are open. At the start and at the end of the root it is 1. */
  readonly depth: number;
  /** Where the current event's markup starts. */
  readonly location: Location | undefined;
  /** The value of an attribute of the element that starts here. The default is no namespace. */
  attribute(local: string, namespace?: string): string | undefined;
}

/** A move of the cursor. It yields whenever it needs more of the input, so it serves both kinds of reader. */
export type Move<T> = Generator<void, T>;

/** All that the two readers share. They differ in how they get more input. */
export abstract class Cursor implements XmlCursor {
  event: XmlEvent | undefined;
  protected readonly queue = new EventQueue();

  get name(): QName | undefined {
    return this.event && 'name' in this.event ? this.event.name : undefined;
  }

  get attributes(): readonly Attribute[] {
    return this.event?.type === 'startElement' ? this.event.attributes : [];
  }

  get namespaces(): NamespaceContext {
    return this.event?.namespaces ?? NamespaceContext.empty;
  }

  get depth(): number {
    return this.event?.depth ?? 0;
  }

  get location(): Location | undefined {
    return this.event?.location;
  }

  attribute(local: string, namespace = ''): string | undefined {
    return this.attributes.find(({ name }) => name.local === local && name.namespace === namespace)?.value;
  }

  /** Moves on if an event is at hand. */
  protected advance(): XmlEvent | undefined {
    const event = this.queue.take();
    if (event) this.event = event;
    return event;
  }

  protected *toNext(): Move<XmlEvent | undefined> {
    while (!this.advance()) {
      if (this.queue.ended) {
        this.event = undefined;
        break;
      }
      yield;
    }
    return this.event;
  }

  protected *toNextTag(): Move<StartElementEvent | EndElementEvent> {
    for (;;) {
      const event = this.advance() ?? (yield* this.toNext());
      if (event?.type === 'startElement' || event?.type === 'endElement') return event;
      const isText = event?.type === 'characters' || event?.type === 'cdata';
      if (!event || event.type === 'endDocument' || (isText && !isWhiteSpace(event.text))) this.#refuse('a tag');
    }
  }

  protected *overText(): Move<string> {
    const { name } = this.start('elementText');
    for (let text = ''; ; ) {
      const event = this.advance() ?? (yield* this.toNext());
      if (event?.type === 'endElement') return text;
      if (event?.type === 'characters' || event?.type === 'cdata') text += event.text;
      else if (!event || event.type === 'startElement') this.#refuse(`only text in <${prefixedName(name)}>`);
    }
  }

  protected *toEndOf({ depth }: StartElementEvent, play?: (event: XmlEvent) => void): Move<void> {
    while (this.event?.type !== 'endElement' || this.event.depth !== depth) {
      const event = this.advance() ?? (yield* this.toNext()) ?? this.#refuse('an end tag');
      play?.(event);
    }
  }

  /** Plays an element as a document. If the handler fails, the cursor still gets to the element's end. */
  protected *overElement(start: StartElementEvent, handler: ContentHandler): Move<void> {
    if (this.event !== start) {
      throw fatalError(
        'reader-moved',
        `The reader has left the start of <${prefixedName(start.name)}>. Its Source can be read once, before the next move.`,
        start.location,
      );
    }
    const { version } = this.queue;
    try {
      const play = createPlayer(withPrefixMappings(handler));
      play({ ...start, type: 'startDocument', declaration: version === '1.1' ? { version } : undefined });
      play(start);
      yield* this.toEndOf(start, play);
      play({ ...start, type: 'endDocument', location: this.location });
    } finally {
      yield* this.toEndOf(start);
    }
  }

  protected start(method: string): StartElementEvent {
    return this.event?.type === 'startElement' ? this.event : this.#refuse(`a start tag for ${method}()`);
  }

  /** Makes every later move fail, unless the document has been read to its end. */
  protected stop(reason: unknown = fatalError('reader-closed', 'The reader is closed.')): void {
    if (this.queue.ended && (!this.event || this.event.type === 'endDocument')) return;
    this.queue.discard();
    this.queue.fail(reason);
  }

  #refuse(expected: string): never {
    throw fatalError('unexpected-event', `Expected ${expected}, found ${this.#describe()}.`, this.location);
  }

  #describe(): string {
    const { event } = this;
    switch (event?.type) {
      case 'startElement':
        return `<${prefixedName(event.name)}>`;
      case 'endElement':
        return `</${prefixedName(event.name)}>`;
      case 'characters':
      case 'cdata':
        return `the text ${quote(event.text.trim())}`;
      case 'endDocument':
        return 'the end of the document';
      case undefined:
        return this.queue.ended ? 'the end of the document' : 'that the reader has not moved yet';
      default:
        return `a ${event?.type} event`;
    }
  }
}
