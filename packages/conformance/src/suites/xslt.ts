import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileInput, fileResolver } from '@xml/core/node';
import { compileStylesheet } from '@xml/xslt';
import { readJsonLines, unpack } from '../harness/data.js';
import { type Suite, singleCase } from '../harness/suite.js';
import { assertSameLines, type Comparison, comparable } from '../xslt/comparison.js';

interface XsltCase {
  readonly id: string;
  readonly stylesheet: string;
  readonly input: string;
  readonly expected: string;
  readonly compare: Comparison;
  readonly encoding: string;
}

function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'ISO-8859-1') return bytes.toString('latin1');
  return new TextDecoder(encoding === 'UTF-16' && bytes[0] === 0xfe ? 'UTF-16BE' : encoding).decode(bytes);
}

export const suite: Suite = {
  verdicts: 1269,
  minimum: 0.99,
  cases() {
    const folder = unpack('xslt');
    const resolver = fileResolver({ roots: [folder] });
    return readJsonLines<XsltCase>(join(folder, 'cases.jsonl')).map(
      ({ id, stylesheet, input, expected, compare, encoding }) =>
        singleCase(id, () => {
          const compiled = compileStylesheet(fileInput(join(folder, stylesheet)), { resolver });
          const output = compiled.transform(fileInput(join(folder, input)), { onWarning() {} });
          const wanted = decode(readFileSync(join(folder, expected)), encoding);
          assertSameLines(comparable(output, compare), comparable(wanted, compare));
        }),
    );
  },
};
