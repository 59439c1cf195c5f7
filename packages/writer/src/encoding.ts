import { codePointName, fatalError, quote } from '@xml/core/internal';

/** A character encoding that can be written. */
export interface Encoding {
  /** The name for the XML declaration. */
  readonly name: string;
  /** Every code point up to this one can be written; `holds` knows about the others. */
  readonly highest: number;
  holds(codePoint: number): boolean;
  /** The bytes of a piece of text, without a byte order mark. */
  encode(text: string): Uint8Array<ArrayBuffer>;
}

export const HIGHEST_CODE_POINT = 0x10ffff;

/** The encoding with this label, in any letter case. */
export function findEncoding(label: string): Encoding | undefined {
  const name = label.toUpperCase();
  if (/^UTF-?8$/.test(name)) return unicode('UTF-8', (text) => new TextEncoder().encode(text));
  const order = /^UTF-?16(LE|BE|)$/.exec(name)?.[1];
  if (order !== undefined) return unicode(`UTF-16${order}`, (text) => encodeUtf16(text, order !== 'BE'));
  if (/^(ISO[-_]?8859[-_]?1|LATIN-?1|L1|CP819|IBM819)$/.test(name)) return singleBytes('ISO-8859-1', 0xff);
  if (/^((US-)?ASCII|ANSI_X3.4-1968)$/.test(name)) return singleBytes('US-ASCII', 0x7f);
  return codePage(label);
}

/** As `findEncoding`, with an error for a label that it does not know. */
export function requireEncoding(label = 'UTF-8'): Encoding {
  const encoding = findEncoding(label);
  if (encoding) return encoding;
  throw fatalError(
    'write-unknown-encoding',
    `Cannot write the encoding ${quote(label)}. Expected UTF-8, UTF-16, US-ASCII or a code page such as ISO-8859-1.`,
  );
}

function unicode(name: string, encode: Encoding['encode']): Encoding {
  return { name, highest: HIGHEST_CODE_POINT, holds: () => true, encode };
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

function singleBytes(name: string, highest: number, others?: ReadonlyMap<number, number>): Encoding {
  return {
    name,
    highest,
    holds: (codePoint) => codePoint <= highest || others?.has(codePoint) === true,
    encode(text) {
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        const byte = code <= highest ? code : others?.get(code);
        if (byte === undefined) {
          const character = codePointName(text.codePointAt(index) ?? code);
          throw fatalError('write-unencodable', `${character} cannot be written in ${name}. Use UTF-8.`);
        }
        bytes[index] = byte;
      }
      return bytes;
    },
  };
}

/** The characters that take one byte in an encoding that the platform can decode. */
function codePage(label: string): Encoding | undefined {
  let known: string;
  try {
    known = new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
  if (known.startsWith('utf') || !/^[a-z][\w.-]*$/i.test(label)) return undefined;
  const others = new Map<number, number>();
  // TextDecoder takes some ISO labels for the Windows code page, which gives more of the bytes a meaning.
  for (let byte = known === label.toLowerCase() ? 0x80 : 0xa0; byte <= 0xff; byte++) {
    const code = new TextDecoder(label).decode(Uint8Array.of(byte), { stream: true }).charCodeAt(0);
    if (code >= 0xa0 && code < 0xe000) others.set(code, byte);
  }
  return singleBytes(label, 0x7f, others);
}
