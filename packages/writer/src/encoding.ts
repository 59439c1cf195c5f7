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
  if (/^(ISO[-_]?8859[-_]?1|LATIN-?1|L1|CP819|IBM819)$/.test(name)) return codePage('ISO-8859-1', 0xff);
  if (/^((US-)?ASCII|ANSI_X3.4-1968)$/.test(name)) return codePage('US-ASCII', 0x7f);
  return platformCodePage(label);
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

/** `others` gives the one or two bytes of each code point past `highest`. */
function codePage(name: string, highest: number, others?: () => ReadonlyMap<number, number>): Encoding {
  return {
    name,
    highest,
    holds: (codePoint) => codePoint <= highest || others?.().has(codePoint) === true,
    encode(text) {
      const bytes = new Uint8Array(text.length * 2);
      let length = 0;
      for (let index = 0; index < text.length; index++) {
        const code = text.charCodeAt(index);
        const encoded = code <= highest ? code : others?.().get(code);
        if (encoded === undefined) {
          const character = codePointName(text.codePointAt(index) ?? code);
          throw fatalError('write-unencodable', `${character} cannot be written in ${name}. Use UTF-8.`);
        }
        if (encoded > 0xff) bytes[length++] = encoded >> 8;
        bytes[length++] = encoded;
      }
      return bytes.subarray(0, length);
    },
  };
}

const tables = /* @__PURE__ */ new Map<string, ReadonlyMap<number, number>>();

/** An encoding that the platform can decode. Its table is found by decoding every byte and pair of bytes. */
function platformCodePage(label: string): Encoding | undefined {
  let known: string;
  try {
    known = new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
  if (known.startsWith('utf') || !/^[a-z][\w.-]*$/i.test(label)) return undefined;
  const key = label.toLowerCase();
  return codePage(label, 0x7f, () => tables.get(key) ?? readTable(key, known));
}

function readTable(label: string, known: string): ReadonlyMap<number, number> {
  const table = new Map<number, number>();
  const decoder = new TextDecoder(label);
  const add = (...bytes: number[]) => {
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const code = text.charCodeAt(0);
    const usable = text.length === 1 && code >= 0xa0 && code !== 0xfffd && (code < 0xe000 || code > 0xf8ff);
    if (usable && !table.has(code))
      table.set(
        code,
        bytes.reduce((high, low) => high * 256 + low),
      );
  };
  // TextDecoder takes some labels for a larger code page, which gives more of the low bytes a meaning.
  const whole = known === 'shift_jis' || (known === label && known !== 'euc-kr');
  for (let lead = whole ? 0x80 : 0xa0; lead <= 0xff; lead++) {
    add(lead);
    if (/^(shift|euc|gb|big)/.test(known))
      for (let trail = whole ? 0x40 : 0xa1; trail < 0xff; trail++) add(lead, trail);
  }
  tables.set(label, table);
  return table;
}
