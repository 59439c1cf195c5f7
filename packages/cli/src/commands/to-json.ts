import { createJsonMapper } from '@xml/bind/json';
import { contextOptions, loadContext } from '../contexts.js';
import { Access } from '../files/access.js';
import { documentOptions, judgingDocument, parseOptionsFor } from '../files/documents.js';
import { openInput } from '../files/inputs.js';
import { outputOption, withOutput, writeText } from '../files/outputs.js';
import { defineCommand } from '../frame/command.js';

export const command = defineCommand({
  operands: ['FILE'],
  description: 'Validates a document and writes it as JSON, with nothing lost. from-json turns that back into XML.',
  options: { ...contextOptions, ...outputOption, ...documentOptions },
  examples: ['order.xml --schema order.xsd', 'order.xml --schema order.xsd --element order -o order.json'],
  async run([file], settings) {
    const { context, element, indent } = await loadContext(settings);
    const input = openInput(file);
    const unmarshaller = context.createUnmarshaller(parseOptionsFor(input.systemId, settings, new Access(settings)));
    // The parser has judged the characters by the document's own version.
    const json = createJsonMapper(context, { indent, version: '1.1' });
    return judgingDocument(async () => {
      const text = element
        ? json.stringify(await unmarshaller.unmarshalAsync(input, element), element)
        : json.stringifyAny(await unmarshaller.unmarshalAnyAsync(input));
      await withOutput(settings.output, (stream) => writeText(stream, `${text}\n`));
    });
  },
});
