import type { ContentHandler } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import type { CanonicalOptions, WriteOptions } from '../options.js';
import { Canonicalizer } from './canonicalizer.js';

type CreateHandler = (
  write: (text: string) => void,
  settings: Pick<WriteOptions, 'encoding' | 'indent' | 'declaration'>,
) => ContentHandler;

/** What `canonicalForm` gives. It keeps its options, so it also serves as the `canonical` option of a result. */
export type CanonicalForm = CanonicalOptions & CreateHandler;

/**
 * Canonical XML 1.0 or Exclusive C14N, for a marshaller's `canonical` option. The value carries the code, so only those
 * who ask for it bundle it.
 *
 * @throws XmlError `write-invalid-option`, on writing, with indenting, a declaration or an encoding other than UTF-8.
 */
export function canonicalForm(options: CanonicalOptions = {}): CanonicalForm {
  const create: CreateHandler = (write, { encoding = 'UTF-8', indent, declaration }) => {
    if (indent || declaration || !/^utf-?8$/i.test(encoding)) {
      throw fatalError('write-invalid-option', 'Canonical XML is UTF-8, with no indenting and no declaration.');
    }
    return new Canonicalizer(write, options);
  };
  return Object.assign(create, options);
}
