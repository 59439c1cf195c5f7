import { splitOnWhiteSpace } from '@xml/core/internal';

// XML Catalogs 1.1 §6.2
export function normalizePublicId(publicId: string): string {
  return splitOnWhiteSpace(publicId).join(' ');
}

// §6.3: characters that a URI may not hold are compared in their escaped form.
export function normalizeUri(uri: string): string {
  return uri
    .replace(/[^!-~\ud800-\udfff]|["<>\\^`{|}]/gu, encodeURIComponent)
    .replace(/%[\da-f]{2}/gi, (escaped) => escaped.toUpperCase());
}

const URN_PREFIX = /^urn:publicid:/i;
const TRANSCRIBED: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** §6.4: the public identifier that a `urn:publicid:` URN stands for. */
export function unwrapUrn(identifier: string | undefined): string | undefined {
  if (identifier === undefined || !URN_PREFIX.test(identifier)) return undefined;
  return identifier
    .replace(URN_PREFIX, '')
    .replace(/[+:;]|%(?:2[BF735]|3[ABF])/gi, (found) => TRANSCRIBED[found] ?? decodeURIComponent(found));
}
