import { DECLARATION_LENGTH } from '../syntax/bounds.js';

/** A fault in the text of an entity. The text before it is still delivered, which gives the position. */
export type Fault = readonly [code: string, message: string];

/**
 * Makes the function that turns the next bytes of an entity into text, in the encoding that they announce (XML 1.0
 * §4.3.3, Appendix F) unless `given` names it. Without bytes, the entity has ended.
 */
export function createByteDecoder(given: string | undefined): (chunk?: Uint8Array) => readonly [string, Fault?] {
  let label = '';
  let decoder: TextDecoder | undefined;
  // It runs beside the lenient decoder, since its error does not say where the fault is.
  let strict: TextDecoder | undefined;
  let held: number[] = [];
  let stream = false;

  return (chunk) => {
    const bytes = held.length || !chunk ? new Uint8Array([...held, ...(chunk ?? [])]) : chunk;
    if (!decoder) {
      const end = bytes.subarray(0, DECLARATION_LENGTH).indexOf(0x3e) + 1;
      held = chunk && !end && bytes.length < DECLARATION_LENGTH ? [...bytes] : [];
      if (held.length || !bytes.length) return [''];
      const head = String.fromCharCode(...bytes.subarray(0, end || 4));
      const utf16 = /^(\xff\xfe|[<\s]\0)/.test(head) ? 'utf-16le' : /^(\xfe\xff|\0[<\s])/.test(head) && 'utf-16be';
      const evident = utf16 || (/^\xef\xbb\xbf/.test(head) && 'utf-8');
      const declared = /^\W{0,3}<\?xml\s.*?encoding\s*=\s*["']([\w.-]+)/s.exec(head.replaceAll('\0', ''))?.[1];
      label = /^(..)?\0\0/.test(head) ? 'UTF-32' : (given ? evident || given : declared) || evident || 'utf-8';
      try {
        decoder = new TextDecoder(label, { ignoreBOM: true });
      } catch {
        return ['', ['unsupported-encoding', `The encoding ${label} is not supported.`] satisfies Fault];
      }
      // The name of UTF-16 need not give its byte order.
      if (/^utf-16/.test(decoder.encoding) ? !utf16 : evident && evident !== decoder.encoding) {
        return [
          '',
          [
            'encoding-mismatch',
            `The bytes are not ${label}. Declare the real encoding, such as ${evident || 'utf-8'}, or set the encoding option.`,
          ] satisfies Fault,
        ];
      }
      if (utf16) decoder = new TextDecoder(utf16, { ignoreBOM: true });
    }

    // Node sets up a converter for a stream, which a small message in UTF-8 can do without.
    const { encoding } = decoder;
    const wasStream = stream;
    stream = encoding !== 'utf-8' || (bytes.at(-1) ?? 0) > 0x7f;
    let text = decoder.decode(bytes, { stream });
    // `TextDecoder` reads ASCII and ISO-8859-1, -9 and -11 as the Windows code pages that extend them.
    if (/win/.test(encoding) && !/125|874/.test(label)) {
      text = text.replace(/[^\0-\x7f]/g, (character, index: number) => {
        const byte = bytes[index] ?? 0;
        return byte < 0xa0 ? String.fromCharCode(byte) : character;
      });
    }
    if (/ascii|^ansi/i.test(label)) text = text.replace(/[^\0-\x7f]/g, '\ufffd');
    // Node reads the lead bytes that Windows adds to EUC-KR as controls. The standard's EUC decoders give none.
    if (/euc/.test(encoding)) text = text.replace(/[\x80-\x9f]/g, '\ufffd');
    const isSuspect = text.includes('\ufffd');
    try {
      if (wasStream || stream || isSuspect) {
        strict ??= new TextDecoder(encoding, { fatal: true });
        strict.decode(bytes, { stream: !!chunk && stream });
      }
      // These have no bytes for U+FFFD, so it is one of the marks made above.
      if (!(isSuspect && /win|euc/.test(encoding))) return [text];
    } catch {
      // Reported below.
    }
    return [
      text.replace(/\ufffd.*/s, ''),
      [
        'invalid-bytes',
        `The bytes are not ${label}. Declare the real encoding, such as windows-1252, or set the encoding option.`,
      ],
    ];
  };
}
