import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fileInput } from '@xml/core/node';
import { parseDocument, serialize } from '@xml/dom';
import { stringResult, transform } from '@xml/transform';
import { casesFolder, unpack } from '../harness/data.js';
import { readFamilies } from '../harness/families.js';
import type { Suite } from '../harness/suite.js';
import { xmllint } from '../harness/tools.js';

/** The documents of the real families and the hard cases, in canonical form as xmllint writes it. */
export const suite: Suite = {
  cases: () =>
    [...readFamilies(join(unpack('real'), 'xsd')), ...readFamilies(casesFolder())]
      .flatMap(({ instances }) => instances)
      .map(({ id, path }) => ({
        id,
        async run({ check }) {
          const input = fileInput(path);
          const canonical = (exclusive: boolean) =>
            transform(input, stringResult({ canonical: { exclusive, comments: true } }));
          const judge = (flag: string, file: string, text?: string) =>
            xmllint([flag, file], text ? { input: text } : {});

          await check(`${id} inclusive`, () => assert.equal(canonical(false), judge('--c14n', path)));
          await check(`${id} exclusive`, () => assert.equal(canonical(true), judge('--exc-c14n', path)));
          await check(`${id} through a DOM`, () =>
            assert.equal(judge('--c14n', '-', serialize(parseDocument(input))), canonical(false)),
          );
        },
      })),
};
