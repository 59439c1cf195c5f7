import { declarationsInScope } from '@xml/core';
import { transform } from '@xml/transform';
import { stringResult } from '@xml/writer';
import { compileXPath, parseTreeAsync, type XmlNode } from '@xml/xpath';
import { numberToString } from '@xml/xpath/internal';
import { Access } from '../files/access.js';
import { documentOptions, judgingDocument, parseOptionsFor, runLimitsFor } from '../files/documents.js';
import { openInput } from '../files/inputs.js';
import { outputOption, withOutput, writeText } from '../files/outputs.js';
import { defineCommand, pairsOf } from '../frame/command.js';
import { printable } from '../report/terminal.js';

const CHUNK_LENGTH = 64 * 1024;

export const command = defineCommand({
  operands: ['XPATH', 'FILE'],
  description:
    'Evaluates an XPath 1.0 expression and prints its value, or the nodes that it selects, each followed by a line end. Elements are printed as XML, attributes and text as their values. The prefixes of the root element can be used, and _ stands for its default namespace.',
  options: {
    namespace: {
      aliases: ['ns'],
      value: 'PREFIX=URI',
      repeats: true,
      pair: true,
      help: 'Bind a prefix; without one, unprefixed element names.',
    },
    param: { short: 'p', value: 'NAME=VALUE', repeats: true, pair: true, help: 'Set the variable $NAME to a string.' },
    text: { short: 't', help: 'Print the text of elements, not their markup.' },
    ...outputOption,
    ...documentOptions,
  },
  examples: [
    "'count(//order)' orders.xml",
    "'//_:trkpt/@lat' track.gpx",
    "'//o:order[@id=$id]' orders.xml --namespace o=urn:orders -p id=7",
  ],
  run([expression, file = '-'], settings) {
    const input = openInput(file);
    const parsing = parseOptionsFor(input.systemId, settings, new Access(settings));
    return judgingDocument(async () => {
      const root = await parseTreeAsync(input, parsing);
      const declared = root.children.find(({ kind }) => kind === 'element')?.namespaces;
      const ofRoot = Object.fromEntries(
        (declared ? declarationsInScope(declared) : []).map(([prefix, uri]) => [prefix || '_', uri]),
      );
      const xpath = compileXPath(expression, { namespaces: { ...ofRoot, ...pairsOf(settings.namespace) } });
      const value = xpath.evaluate(root, { ...runLimitsFor(settings), variables: pairsOf(settings.param) });
      const items = Array.isArray(value) ? value : [typeof value === 'number' ? numberToString(value) : String(value)];

      const namespace = declared?.namespaceOf('');
      if (items.length === 0 && namespace && settings.namespace.length === 0 && !/[\w]:[^:]/.test(expression)) {
        process.stderr.write(`xmlkit: nothing matches. The elements are in ${printable(namespace)}: write _:NAME.\n`);
      }
      await withOutput(settings.output, async (stream) => {
        let chunk = '';
        for (const item of items) {
          chunk += `${typeof item === 'string' ? item : textOf(item, settings.text)}\n`;
          if (chunk.length < CHUNK_LENGTH) continue;
          await writeText(stream, chunk);
          chunk = '';
        }
        await writeText(stream, chunk);
      });
    });
  },
});

function textOf(node: XmlNode, textOnly: boolean): string {
  const isValue = textOnly || node.kind === 'attribute' || node.kind === 'text' || node.kind === 'namespace';
  return isValue ? node.stringValue : transform(node, stringResult({ fragment: true }));
}
