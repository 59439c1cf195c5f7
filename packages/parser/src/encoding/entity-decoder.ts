import type { Chunk, XmlDeclaration } from '@xml/core';
import { codePointName, quote } from '@xml/core/internal';
import { DECLARATION_LENGTH } from '../syntax/bounds.js';
import { createByteDecoder, type Fault } from './byte-decoder.js';

// XMLDecl and TextDecl (§2.8, §4.3.1). White space is `[\t-\r ]`: the two other controls in it are refused later.
const DECLARATION =
  /^<\?xml(?:[\t-\r ]+version[\t-\r ]*=[\t-\r ]*(["'])(1\.\d+)\1)?(?:[\t-\r ]+encoding[\t-\r ]*=[\t-\r ]*(["'])([A-Za-z][\w.-]*)\3)?(?:[\t-\r ]+standalone[\t-\r ]*=[\t-\r ]*(["'])(yes|no)\5)?[\t-\r ]*\?>/;

/** Runs over the characters that stay as they are in XML 1.0. Four at a time is twice as fast as one. */
const ORDINARY = /^(?:[\t\n -\uD7FF][\t\n -\uD7FF][\t\n -\uD7FF][\t\n -\uD7FF])*[\t\n -\uD7FF]*/;

/** The text of a chunk, a fault that follows it, and the declaration if the text starts with it. */
type Decoded = readonly [text: string, fault?: Fault | undefined, declaration?: XmlDeclaration | undefined];

/**
 * Makes the function that turns the next chunk of an entity into text that the tokenizer can take as it is: decoded,
 * with its line ends normalized (§2.11) and with nothing but legal characters (§2.2). Without a chunk, the entity
 * has ended. An external entity is given the version of its document.
 */
export function createDecoder(encoding?: string, documentVersion?: string): (chunk?: Chunk) => Decoded {
  const decodeBytes = createByteDecoder(encoding);
  let isXml11 = documentVersion === '1.1';
  let started = false;
  let held = '';

  return (chunk) => {
    let [text, fault]: Decoded = typeof chunk === 'string' ? [chunk] : decodeBytes(chunk);
    let declaration: XmlDeclaration | undefined;
    text = held + text;
    // A declaration is wanted whole, and so are a line end and a surrogate pair.
    const isEarly = !started && text.length < DECLARATION_LENGTH && !text.includes('>');
    held = !chunk || fault ? '' : isEarly ? text : text.slice(-1).replace(/[^\r\ud800-\udbff]/, '');
    text = text.slice(0, text.length - held.length);

    if (!started && text) {
      started = true;
      text = text.replace(/^\ufeff/, '');
      if (/^<\?xml[\s?]/.test(text)) {
        const head = text.slice(0, text.indexOf('>') + 1 || 80);
        const [, , version, , encoding, , standalone] = DECLARATION.exec(head) ?? [];
        const isTextDeclaration = encoding && !standalone && (isXml11 || version !== '1.1');
        if (!(documentVersion ? isTextDeclaration : version)) {
          return ['', fault ?? ['invalid-declaration', `Found the malformed XML declaration ${quote(head)}.`]];
        }
        isXml11 ||= version === '1.1';
        declaration = {
          version: version ?? '1.0',
          ...(encoding && { encoding }),
          ...(standalone && { standalone: standalone === 'yes' }),
        };
      }
    }

    // Most text needs neither step.
    if (isXml11 || text.replace(ORDINARY, '')) {
      text = text.replace(isXml11 ? /\r[\n\x85]?|[\x85\u2028]/g : /\r\n?/g, '\n');
      // What is no Char, or in XML 1.1 a RestrictedChar.
      const illegal = text.search(
        isXml11
          ? /[^\t\n -~\xA0-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u
          : /[^\t\n -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u,
      );
      if (illegal >= 0) {
        fault = ['invalid-character', `Found the disallowed character ${codePointName(text.charCodeAt(illegal))}.`];
        text = text.slice(0, illegal);
      }
    }
    return [text, fault, declaration];
  };
}
