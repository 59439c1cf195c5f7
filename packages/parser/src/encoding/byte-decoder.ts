import { quote } from '@xml/core/internal';

/** Notes a fault in the text of an entity. The text before it is still delivered, which gives the position. */
export type Report = (code: string, message: string) => void;

/** How far into an entity its XML declaration may reach. */
export const DECLARATION_LENGTH = 4096;

const NO_BYTES = new Uint8Array();
const UTF_8 = 'utf-8';
const lenientUtf8 = /* @__PURE__ */ new TextDecoder(UTF_8, { ignoreBOM: true });
const strictUtf8 = /* @__PURE__ */ new TextDecoder(UTF_8, { ignoreBOM: true, fatal: true });

/** Turns the bytes of one entity into text, in the encoding that they announce (XML 1.0 §4.3.3, Appendix F). */
export class ByteDecoder {
  readonly #report: Report;
  #label: string | undefined;
  #strict: TextDecoder | undefined;
  /** Runs beside the strict one, whose error does not say where the fault is. */
  #lenient = lenientUtf8;
  #held = NO_BYTES;

  constructor(report: Report, encoding: string | undefined) {
    this.#report = report;
    this.#label = encoding;
  }

  /** The text of the next bytes. Without any, the entity has ended. */
  decode(chunk?: Uint8Array): string {
    const stream = !!chunk;
    let bytes = chunk ?? this.#held;
    if (chunk && this.#held.length) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    let end = bytes.length;
    if (!this.#strict && (!stream || end >= DECLARATION_LENGTH || bytes.includes(0x3e))) this.#detect(bytes);
    const strict = this.#strict;
    if (!strict) end = 0;
    // Node decodes whole UTF-8 several times faster than a stream of it, so a split character is held back here.
    else if (stream && strict === strictUtf8) {
      for (let back = 1; back < 4; back++) if ((bytes[bytes.length - back] ?? 0) >= 256 - (128 >> back)) end -= back;
    }
    // A copy, since the producer may use its buffer again.
    this.#held = end < bytes.length ? new Uint8Array(bytes.subarray(end)) : NO_BYTES;
    if (!strict) return '';
    bytes = bytes.subarray(0, end);

    const lenient = strict === strictUtf8 ? undefined : this.#withControls(bytes, stream);
    try {
      const text = strict.decode(bytes, { stream: stream && lenient !== undefined });
      if (lenient === undefined) return text;
      if (!(this.#isAscii() && lenient.includes('\ufffd'))) return lenient;
    } catch {
      // Reported below.
    }
    this.#report(
      'invalid-bytes',
      `The bytes here are not ${this.#label}. The file is cut short, is not text, or is in another encoding, such as windows-1252: name that in the XML declaration or the encoding option.`,
    );
    return (lenient ?? lenientUtf8.decode(bytes)).split('\ufffd', 1).join();
  }

  #isAscii(): boolean {
    return /ascii|^ansi/i.test(`${this.#label}`);
  }

  /** `TextDecoder` reads ASCII and ISO-8859-1, -9 and -11 as the Windows code pages that extend them. */
  #withControls(bytes: Uint8Array, stream: boolean): string {
    // Always as a stream first: outside of one, Node 20 reads windows-1252 as Latin-1.
    const text = this.#lenient.decode(bytes, { stream: true }) + (stream ? '' : this.#lenient.decode());
    const page = /^windows-(\d+)/.exec(this.#lenient.encoding)?.[1];
    if (!page || this.#label?.includes(page)) return text;
    const isAscii = this.#isAscii();
    return text.replace(/[^\0-\x7f]/g, (character, index: number) => {
      const byte = bytes[index] ?? 0;
      return isAscii ? '\ufffd' : byte < 0xa0 ? String.fromCharCode(byte) : character;
    });
  }

  #detect(bytes: Uint8Array): void {
    const start = String.fromCharCode(...bytes.subarray(0, 4));
    const marked = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(start);
    const family = /^(\xff\xfe|[<\s]\0)/.test(start)
      ? 'utf-16le'
      : /^(\xfe\xff|\0[<\s])/.test(start)
        ? 'utf-16be'
        : UTF_8;
    const isWide = family !== UTF_8;
    const head = bytes.subarray(0, Math.min(bytes.indexOf(0x3e) >>> 0, DECLARATION_LENGTH));
    const declared = /^\ufeff?<\?xml\s.*?encoding\s*=\s*["']([\w.-]+)/s.exec(
      (isWide ? new TextDecoder(family) : lenientUtf8).decode(head),
    )?.[1];
    const given = this.#label;
    const label = /^(\0\0|..\0\0)/s.test(start)
      ? 'UTF-32'
      : start === 'Lo\xa7\x94'
        ? 'EBCDIC'
        : given && (marked || isWide)
          ? family
          : (given ?? declared ?? family);
    let encoding: string;
    try {
      encoding = /^utf-?8$/i.test(label) ? UTF_8 : new TextDecoder(label).encoding;
    } catch {
      this.#report('unsupported-encoding', `The encoding ${quote(label)} is not supported. Convert to UTF-8.`);
      return;
    }
    if (isWide !== encoding.startsWith('utf-16') || (marked && !isWide && encoding !== UTF_8)) {
      this.#report(
        'encoding-mismatch',
        `The declared encoding is ${label}, but the bytes are ${family}. Correct the declaration or set the encoding option.`,
      );
      return;
    }
    this.#label = label;
    this.#strict = strictUtf8;
    if (encoding === UTF_8) return;
    this.#strict = new TextDecoder(isWide ? family : encoding, { fatal: true });
    this.#lenient = new TextDecoder(this.#strict.encoding, { ignoreBOM: true });
  }
}
