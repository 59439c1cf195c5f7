import { codePointName, fatalError, quote } from '@xml/core/internal';

/** A character encoding that can be written. */
export interface Encoding {
  /** The name for the XML declaration. */
  readonly name: string;
  /** Every code point up to this one can be written. */
  readonly highest: number;
  /** The one or two bytes of each further code point that a code page holds. */
  readonly others?: () => ReadonlyMap<number, number>;
}

export const HIGHEST_CODE_POINT = 0x10ffff;

export const UTF_8: Encoding = { name: 'UTF-8', highest: HIGHEST_CODE_POINT };
export const US_ASCII: Encoding = { name: 'US-ASCII', highest: 0x7f };

export function holds({ highest, others }: Encoding, codePoint: number): boolean {
  return codePoint <= highest || others?.().has(codePoint) === true;
}

/** The encoding with this label, in any letter case, if it is one of those that need no table. */
export function standardEncoding(label: string): Encoding | undefined {
  const name = label.toUpperCase();
  if (/^UTF-?(8|16(LE|BE)?)$/.test(name)) return { ...UTF_8, name: name.replace(/F-?/, 'F-') };
  if (/^(ISO[-_]?8859[-_]?1|LATIN-?1|L1|CP819|IBM819)$/.test(name)) return { name: 'ISO-8859-1', highest: 0xff };
  return /^((US-)?ASCII|ANSI_X3.4-1968)$/.test(name) ? US_ASCII : undefined;
}

/** The encoding with this label, in any letter case. Throws for one that the platform does not know. */
export function requireEncoding(label = 'UTF-8'): Encoding {
  const encoding = standardEncoding(label) ?? platformCodePage(label);
  if (encoding) return encoding;
  throw fatalError(
    'write-unknown-encoding',
    `Cannot write the encoding ${quote(label)}. Expected UTF-8, UTF-16, US-ASCII or a code page such as ISO-8859-1.`,
  );
}

/** The bytes of a piece of text, without a byte order mark. */
export function encode(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
  if (encoding.name === 'UTF-8') return new TextEncoder().encode(text);
  if (encoding.highest === HIGHEST_CODE_POINT) return encodeUtf16(text, encoding.name !== 'UTF-16BE');
  return encodeCodePage(text, encoding);
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

function encodeCodePage(text: string, { name, highest, others }: Encoding): Uint8Array<ArrayBuffer> {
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
  return { name: label, highest: 0x7f, others: () => tables.get(key) ?? readTable(key, known) };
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
