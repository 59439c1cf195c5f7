import { type Filter, forwardTo } from '@xml/core';
import { splitOnWhiteSpace } from '@xml/core/internal';
import { transformAsync } from '@xml/transform';
import { type ResultOptions, streamResult } from '@xml/writer';
import { Access } from '../files/access.js';
import { documentOptions, judgingDocument, parseOptionsFor } from '../files/documents.js';
import { openInput } from '../files/inputs.js';
import { outputOption, withOutput } from '../files/outputs.js';
import { countOf, defineCommand, UsageError, type Values } from '../frame/command.js';

const options = {
  ...outputOption,
  indent: { value: 'N', help: 'Indent by N spaces, or by "tab"; 0 keeps the layout. Default: 2.' },
  encode: { value: 'NAME', help: 'Write this encoding. Default: UTF-8.' },
  c14n: { help: 'Write Canonical XML 1.0, with comments.' },
  'exc-c14n': { help: 'Write Exclusive Canonical XML, with comments.' },
  'inclusive-prefixes': { value: 'LIST', help: 'The prefixes that --exc-c14n treats as --c14n does.' },
  nocomments: { help: 'Leave out comments.' },
  nocdata: { help: 'Write CDATA sections as text.' },
  dropdtd: { help: 'Leave out the DOCTYPE, and write the attributes that it supplies.' },
  'no-namespaces': { help: 'Take names as they are, for a document with undeclared prefixes.' },
  lookahead: { value: 'N', help: 'Hold back N characters to tell mixed content from layout. Default: 4000000.' },
  ...documentOptions,
} as const;

type Settings = Values<typeof options>;

export const command = defineCommand({
  operands: ['FILE'],
  description:
    'Indents a document, or writes it in canonical form. Mixed content and xml:space="preserve" are left as they are. Entity references are replaced by their text.',
  options,
  examples: ['order.xml', 'order.xml --indent tab -o order.xml', 'assertion.xml --exc-c14n --nocomments'],
  run([file], settings) {
    const namespaces = !settings['no-namespaces'];
    const layout = { ...resultOptions(settings), namespaces, end: false };
    const input = openInput(file);
    const parsing = { ...parseOptionsFor(input.systemId, settings, new Access(settings)), namespaces };
    const stages = [trimming(settings, layout.canonical !== undefined)];
    return judgingDocument(() =>
      withOutput(settings.output, (stream) =>
        transformAsync(input, streamResult(stream, layout), { ...parsing, stages }),
      ),
    );
  },
});

function resultOptions(settings: Settings): ResultOptions {
  const { c14n, 'exc-c14n': exclusive, 'inclusive-prefixes': prefixes, indent, encode } = settings;
  if (prefixes !== undefined && !exclusive) throw new UsageError('--inclusive-prefixes needs --exc-c14n.');
  if (c14n && exclusive) throw new UsageError('Choose one of --c14n and --exc-c14n.');
  if (c14n || exclusive) {
    if (indent !== undefined || encode !== undefined || settings['no-namespaces']) {
      throw new UsageError('Canonical form leaves no room for --indent, --encode or --no-namespaces.');
    }
    const inclusivePrefixes = splitOnWhiteSpace(prefixes?.replaceAll(',', ' ') ?? '');
    return { canonical: { exclusive, inclusivePrefixes, comments: true } };
  }
  return {
    indent: indent === 'tab' ? '\t' : (countOf('indent', indent, 0) ?? 2),
    indentLookahead: countOf('lookahead', settings.lookahead) ?? 4_000_000,
    encoding: encode,
    declaration: true,
  };
}

/** Leaves out what the flags say, and the attributes that a DOCTYPE which is kept will supply again. */
function trimming({ nocomments, nocdata, dropdtd }: Settings, canonical: boolean): Filter {
  const ignore = () => {};
  return (next) => ({
    ...forwardTo(next),
    ...(nocomments && { comment: ignore }),
    ...(nocdata && { startCdata: ignore, endCdata: ignore }),
    ...(dropdtd && { doctype: ignore }),
    startElement(name, attributes, namespaces) {
      const keepsAll = dropdtd || canonical || !attributes.some(({ defaulted }) => defaulted);
      next.startElement?.(name, keepsAll ? attributes : attributes.filter(({ defaulted }) => !defaulted), namespaces);
    },
  });
}
