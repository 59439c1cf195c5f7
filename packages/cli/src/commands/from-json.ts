import { createJsonMapper } from '@xml/bind/json';
import { contextOptions, loadContext } from '../contexts.js';
import { judgingDocument } from '../files/documents.js';
import { openInput } from '../files/inputs.js';
import { outputOption, withOutput, writeText } from '../files/outputs.js';
import { defineCommand } from '../frame/command.js';

export const command = defineCommand({
  operands: ['FILE'],
  description: 'Validates JSON in the form that to-json writes, and writes it as XML. It may be UTF-8 or UTF-16.',
  options: {
    ...contextOptions,
    ...outputOption,
    'xml-version': { value: 'VERSION', choices: ['1.0', '1.1'], help: 'Write XML 1.0 or 1.1. Default: 1.0.' },
  } as const,
  examples: ['order.json --schema order.xsd', 'order.json --schema order.xsd --element order -o order.xml'],
  async run([file], settings) {
    const { context, element, indent } = await loadContext(settings);
    const version = settings['xml-version'];
    const input = openInput(file);
    const json = createJsonMapper(context, { version });
    const marshaller = context.createMarshaller({ indent, version });
    return judgingDocument(async () => {
      const text = element
        ? marshaller.marshal(await json.parseAsync(input, element), element)
        : marshaller.marshalAny(await json.parseAnyAsync(input));
      await withOutput(settings.output, (stream) => writeText(stream, `${text.trimEnd()}\n`));
    });
  },
});
