import assert from 'node:assert/strict';
import { join } from 'node:path';
import { type Input, XmlError } from '@xml/core';
import { fileInput } from '@xml/core/node';
import { parseDocument, serialize } from '@xml/dom';
import { stringResult, transform } from '@xml/transform';
import { casesFolder, unpack } from '../harness/data.js';
import { readFamilies } from '../harness/families.js';
import type { Suite } from '../harness/suite.js';
import { xmllint } from '../harness/tools.js';

/** The standard has no canonical form for such a document, and both sides must say so. */
const REFUSED = 'refused for a relative namespace';

/** The documents of the real families and the hard cases, in canonical form as xmllint writes it. */
export const suite: Suite = {
  cases: () =>
    [...readFamilies(join(unpack('real'), 'xsd')), ...readFamilies(casesFolder())]
      .flatMap(({ instances }) => instances)
      .map(({ id, path }) => ({
        id,
        async run({ check }) {
          const input = fileInput(path);
          const inclusive = judged('--c14n', path);
          await check(`${id} inclusive`, () => assert.equal(canonical(input, false), inclusive));
          await check(`${id} exclusive`, () => assert.equal(canonical(input, true), judged('--exc-c14n', path)));
          await check(`${id} through a DOM`, () =>
            assert.equal(canonical(serialize(parseDocument(input)), false), inclusive),
          );
        },
      })),
};

function canonical(input: Input, exclusive: boolean): string {
  try {
    return transform(input, stringResult({ canonical: { exclusive, comments: true } }));
  } catch (error) {
    if (error instanceof XmlError && error.code === 'c14n-relative-namespace') return REFUSED;
    throw error;
  }
}

function judged(flag: string, path: string): string {
  try {
    return xmllint([flag, path]);
  } catch (error) {
    if (String(error).includes('Relative namespace')) return REFUSED;
    throw error;
  }
}
