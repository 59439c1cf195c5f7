import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { Result } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { bytesResult, streamResult, transformAsync } from '@xml/transform';
import { compileStylesheet } from '@xml/xslt';
import { Access } from '../files/access.js';
import { documentOptions, judgingDocument, parseOptionsFor, runLimitsFor } from '../files/documents.js';
import { openInput, readInput } from '../files/inputs.js';
import { outputOption, replaceFiles, withOutput } from '../files/outputs.js';
import { countOf, defineCommand, pairsOf } from '../frame/command.js';
import { printDiagnostics } from '../report/diagnostics.js';
import { printable } from '../report/terminal.js';

export const command = defineCommand({
  operands: ['STYLESHEET', 'FILE'],
  description:
    'Applies an XSLT 1.0 stylesheet to a document. Parameters are strings, never expressions. With --output, exsl:document may write files in the folder of the output. An output that ends in / is only that folder.',
  options: {
    param: { short: 'p', value: 'NAME=VALUE', repeats: true, pair: true, help: 'Set a parameter of the stylesheet.' },
    stringparam: { value: 'NAME VALUE', repeats: true, pair: true, help: 'The same, as xsltproc spells it.' },
    ...outputOption,
    maxdepth: { value: 'N', help: 'Let templates nest N deep.' },
    ...documentOptions,
  },
  examples: [
    'report.xsl orders.xml',
    'report.xsl orders.xml --param title=March -o report.html',
    'chunk.xsl book.xml -o html/',
  ],
  async run([path, file = '-'], settings) {
    const isFolder = settings.output?.endsWith('/') || settings.output?.endsWith(sep);
    const output = isFolder ? undefined : settings.output;
    const folder = isFolder ? settings.output : output && output !== '-' && dirname(output);
    const access = new Access(settings, [path]);
    const stylesheet = compileStylesheet(await readInput(path), { resolver: access.resolver() });
    const input = openInput(file);
    const further: [string, Uint8Array][] = [];
    return judgingDocument(() =>
      withOutput(output, async (stream) => {
        await transformAsync(input, streamResult(stream, { end: false }), {
          ...parseOptionsFor(input.systemId, settings, access),
          ...runLimitsFor(settings),
          stylesheet,
          parameters: pairsOf([...settings.param, ...settings.stringparam]),
          maxDepth: countOf('maxdepth', settings.maxdepth),
          onMessage: (text) => process.stderr.write(`${printable(text)}\n`),
          onWarning: (warning) => printDiagnostics([warning]),
          resultFor: folder ? (href) => fileResult(folder, href, further) : undefined,
        });
        replaceFiles(further);
      }),
    );
  },
});

/** A further document, kept in `files` until the whole run has succeeded. */
function fileResult(folder: string, href: string, files: [string, Uint8Array][]): Result<unknown> {
  const path = isAbsolute(href) ? href : join(folder, href);
  const route = relative(folder, path);
  if (/^[a-z][a-z\d+.-]+:/i.test(href) || route.split(sep)[0] === '..' || isAbsolute(route)) {
    throw fatalError('file-unwritable', `Cannot write ${quote(href)}: it is outside the folder of the output.`);
  }
  return {
    open(format) {
      const sink = bytesResult().open(format);
      return { handler: sink.handler, close: () => files.push([path, sink.close()]) };
    },
  };
}
