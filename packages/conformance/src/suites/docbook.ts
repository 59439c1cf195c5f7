import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fileInput, fileResolver } from '@xml/core/node';
import { compileStylesheet } from '@xml/xslt';
import { type Suite, singleCase } from '../harness/suite.js';
import { runTool } from '../harness/tools.js';
import { ARTICLE } from '../xslt/article.js';
import { assertSameLines, comparable } from '../xslt/comparison.js';

/** Where Debian's docbook-xsl puts the stylesheets. */
const FOLDER = process.env.XMLKIT_DOCBOOK ?? '/usr/share/xml/docbook/stylesheet/docbook-xsl';

const RUNS = [
  { id: 'xhtml', stylesheet: 'xhtml/docbook.xsl', parameters: {} },
  {
    id: 'xhtml-numbered-german',
    stylesheet: 'xhtml/docbook.xsl',
    parameters: { 'section.autolabel': '1', 'l10n.gentext.language': 'de', 'admon.graphics': '1' },
  },
];

/** Numbers generated ids as they appear, so that links must still lead to the same places. */
function withPlainIds(output: string): string {
  const numbers = new Map<string, number>();
  return output.replace(/\bid(?:[mp]?\d+|\d+n\d+)\b/g, (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return `generated${numbers.get(id)}`;
  });
}

export const suite: Suite = {
  verdicts: RUNS.length,
  cases: () =>
    RUNS.map(({ id, stylesheet, parameters }) =>
      singleCase(id, () => {
        const file = join(FOLDER, stylesheet);
        const flags = Object.entries(parameters).flatMap(([name, value]) => ['--stringparam', name, value]);
        const expected = runTool('xsltproc', ['--nonet', ...flags, file, '-'], { input: ARTICLE });
        const compiled = compileStylesheet(fileInput(file), { resolver: fileResolver({ roots: [FOLDER] }) });
        const output = compiled.transform(ARTICLE, { parameters, onWarning: ({ message }) => assert.fail(message) });
        assert.match(expected, /Price by zone/);
        assertSameLines(comparable(withPlainIds(output), 'xml'), comparable(withPlainIds(expected), 'xml'));
      }),
    ),
};
