import type { ValueSpace } from '../datatype.js';
import { replaceSpace } from '../white-space.js';

const HEX = '0123456789ABCDEF';
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Bytes as digits of `width` bits each, filled up with `=` to a multiple of `group` digits. */
function encode(bytes: Uint8Array, alphabet: string, width: number, group: number): string {
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width / group) * group).fill(0x3d);
  const mask = alphabet.length - 1;
  let bits = 0;
  let held = 0;
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    bits = (bits << 8) | (bytes[index] ?? 0);
    for (held += 8; held >= width; held -= width)
      codes[length++] = alphabet.charCodeAt((bits >> (held - width)) & mask);
  }
  if (held > 0) codes[length] = alphabet.charCodeAt((bits << (width - held)) & mask);
  return new TextDecoder().decode(codes);
}

export function writeHex(bytes: Uint8Array): string {
  return encode(bytes, HEX, 4, 2);
}

export function writeBase64(bytes: Uint8Array): string {
  return encode(bytes, BASE64, 6, 4);
}

/** `digitOf` gives the value of a digit by its character code. */
function decoder(width: number, digitOf: (code: number) => number): (digits: string) => Uint8Array {
  const values = new Uint8Array(128).map((_, code) => digitOf(code));
  return (digits) => {
    const bytes = new Uint8Array(Math.floor((digits.length * width) / 8));
    let bits = 0;
    let held = 0;
    for (let index = 0, length = 0; length < bytes.length; index++) {
      bits = (bits << width) | (values[digits.charCodeAt(index)] ?? 0);
      held += width;
      if (held >= 8) {
        held -= 8;
        bytes[length++] = bits >> held;
      }
    }
    return bytes;
  };
}

/** Unlike `instanceof`, this knows the arrays of other realms, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === 'Uint8Array';
}

export function hexSpace(): ValueSpace {
  const decode = decoder(4, (code) => Number(`0x${String.fromCharCode(code)}`));
  return {
    kind: 'bytes',
    read: (text) => (text.length % 2 || /[^\da-f]/i.test(text) ? undefined : decode(text)),
    key: (text) => `hexBinary ${text.toUpperCase()}`,
    expected: () => 'pairs of hexadecimal digits',
    length: ['byte', (text) => text.length / 2],
  };
}

export function base64Space(): ValueSpace {
  // In turn: a-z, A-Z, 0-9, "+" and "/".
  const decode = decoder(6, (code) =>
    code > 96 ? code - 71 : code > 64 ? code - 65 : code > 47 ? code + 4 : code < 47 ? 62 : 63,
  );
  const digitsOf = (text: string) => replaceSpace(text, /[ =]/, '');
  return {
    kind: 'bytes',
    read(text) {
      const packed = replaceSpace(text, / /, '');
      // The bits that the last digit has to spare must be zero.
      const ending = /^[^=]*$|[AEIMQUYcgkosw048]=$|[AQgw]==$/.test(packed.slice(-3));
      const digits = packed.slice(0, -2) + digitsOf(packed.slice(-2));
      return ending && packed.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(digits) ? decode(digits) : undefined;
    },
    key: (text) => `base64Binary ${digitsOf(text)}`,
    expected: () => 'groups of four of A-Z, a-z, 0-9, + and /, the last filled up with =',
    length: ['byte', (text) => Math.floor(digitsOf(text).length * 0.75)],
  };
}
