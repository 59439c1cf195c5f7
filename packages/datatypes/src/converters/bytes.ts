import { isBytes } from '../primitives/binary.js';
import { formatAs, parseAs, refuse } from './conversion.js';

function parseBytes(local: string, text: string): Uint8Array {
  const value = parseAs(local, text);
  return isBytes(value) ? value : refuse(text, local);
}

/** The bytes of a `base64Binary` text, in which white space is ignored. Throws an `XmlError` if it is not one. */
export function parseBase64(text: string): Uint8Array {
  return parseBytes('base64Binary', text);
}

/** Bytes as `base64Binary`, on one line. Throws an `XmlError` for anything but a `Uint8Array`. */
export function formatBase64(bytes: Uint8Array): string {
  return formatAs('base64Binary', bytes);
}

/** The bytes of a `hexBinary` text, in either letter case. Throws an `XmlError` if it is not one. */
export function parseHex(text: string): Uint8Array {
  return parseBytes('hexBinary', text);
}

/** Bytes as `hexBinary`, in upper case. Throws an `XmlError` for anything but a `Uint8Array`. */
export function formatHex(bytes: Uint8Array): string {
  return formatAs('hexBinary', bytes);
}
