import type { Chunk, XmlDeclaration } from '@xml/core';
import { codePointName, quote } from '@xml/core/internal';
import { ByteDecoder, DECLARATION_LENGTH, type Report } from './byte-decoder.js';

// XMLDecl and TextDecl (§2.8, §4.3.1), matched after their white space has become spaces.
const DECLARATION =
  /^<\?xml(?: +version *= *(["'])(1\.\d+)\1)?(?: +encoding *= *(["'])([A-Za-z][\w.-]*)\3)?(?: +standalone *= *(["'])(yes|no)\5)? *\?>/;

// Without the `u` flag, which is several times slower. A surrogate that is found is looked at again.
const SUSPECT_IN_1_0 = /[^\t\n -\ud7ff\ue000-\ufffd]/;
const SUSPECT_IN_1_1 = /[^\t\n -~\xa0-\ud7ff\ue000-\ufffd]/;

/**
 * Turns the chunks of one entity into text that the tokenizer can take as it is: decoded, with its line ends
 * normalized (§2.11) and with nothing but legal characters (§2.2).
 */
export class EntityDecoder {
  declaration: XmlDeclaration | undefined;
  /** Whether the start of the entity has been read, and so `declaration` is known. */
  started = false;
  /** The first fault. It lies just after the text that was returned last. */
  fault: Parameters<Report> | undefined;

  /** The version of the document that refers to this entity. The document entity has none. */
  readonly #outerVersion: string | undefined;
  readonly #bytes: ByteDecoder;
  #isBinary = false;
  #held = '';

  constructor(encoding?: string, outerVersion?: string) {
    this.#outerVersion = outerVersion;
    this.#bytes = new ByteDecoder((...fault) => {
      this.fault ??= fault;
    }, encoding);
  }

  /** The text of the next chunk, with the declaration still in it. Without a chunk, the entity has ended. */
  read(chunk?: Chunk): string {
    this.#isBinary ||= typeof chunk === 'object';
    let text = this.#held + (typeof chunk === 'string' ? chunk : this.#isBinary ? this.#bytes.decode(chunk) : '');
    const goesOn = chunk !== undefined && !this.fault;
    this.#held = '';
    if (!this.started) {
      if (goesOn && text.length < DECLARATION_LENGTH && !text.includes('>')) {
        this.#held = text;
        return '';
      }
      this.started = true;
      if (text[0] === '\ufeff') text = text.slice(1);
      if (/^<\?xml[\s?]/.test(text) && !this.#readDeclaration(text)) return '';
    }
    if (goesOn && /[\r\ud800-\udbff]/.test(text.slice(-1))) {
      this.#held = text.slice(-1);
      text = text.slice(0, -1);
    }

    const isXml11 = (this.#outerVersion ?? this.declaration?.version) === '1.1';
    if (isXml11) text = text.replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n');
    else if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const suspect = isXml11 ? SUSPECT_IN_1_1 : SUSPECT_IN_1_0;
    for (let index = 0, found = text.search(suspect); found >= 0; found = text.slice(index).search(suspect)) {
      index += found;
      const code = text.codePointAt(index) ?? 0;
      if (code <= 0xffff) {
        this.fault = ['illegal-character', `The character ${codePointName(code)} is not allowed in XML.`];
        return text.slice(0, index);
      }
      index += 2;
    }
    return text;
  }

  #readDeclaration(text: string): boolean {
    const head = text.slice(0, Math.min(text.indexOf('>') + 1 || 80, DECLARATION_LENGTH));
    const [, , version, , encoding, , standalone] = DECLARATION.exec(head.replace(/[\t\n\r]/g, ' ')) ?? [];
    const outer = this.#outerVersion;
    if (outer ? encoding && !standalone && (version !== '1.1' || outer === version) : version) {
      this.declaration = {
        version: version ?? '1.0',
        ...(encoding && { encoding }),
        ...(standalone && { standalone: standalone === 'yes' }),
      };
      return true;
    }
    this.fault ??= [
      'invalid-declaration',
      `Expected a declaration like <?xml version="${outer ?? '1.0'}" encoding="UTF-8"?>, found ${quote(head)}.`,
    ];
    return false;
  }

  /** Where the content starts in the first text that `read` returns. */
  contentStart(text: string): number {
    return this.declaration ? text.indexOf('>') + 1 : 0;
  }
}
