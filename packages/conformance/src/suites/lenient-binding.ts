import assert from 'node:assert/strict';
import { createContext, type Reaction } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import type { Diagnostic } from '@xml/core';
import { fileInput } from '@xml/core/node';
import { loadFamilySchema, xsdFamilies } from '../families/schema.js';
import { type Suite, singleCase } from '../harness/suite.js';
import { type Node, readTree } from '../round-trip/typed-tree.js';

const MARKUP_COMPATIBILITY = 'http://schemas.openxmlformats.org/markup-compatibility/2006';

/** The parts that Word writes and its schemas forbid are refused when strict, and read whole when lenient. */
export const suite: Suite = {
  verdicts: 2,
  cases: () =>
    xsdFamilies()
      .filter(({ name }) => name === 'ooxml-wml')
      .flatMap((family) =>
        family.instances
          .filter(({ valid }) => !valid)
          .map(({ id, path }) =>
            singleCase(id, () => {
              const context = createContext(bindingsFromSchema(loadFamilySchema(family)));
              const unmarshaller = context.createUnmarshaller();
              assert.throws(() => unmarshaller.unmarshalAny(fileInput(path)), { name: 'XmlError' });

              // `mc:Ignorable` needs the lenient mode alone. A missing attribute takes a handler that goes on.
              const original = readTree(fileInput(path), undefined);
              const isIgnorable = original.attributes.some(({ name }) => name.namespace === MARKUP_COMPATIBILITY);
              const seen: Diagnostic[] = [];
              const onDiagnostic = (diagnostic: Diagnostic): Reaction | undefined => {
                seen.push(diagnostic);
                return isIgnorable ? undefined : 'continue';
              };
              const value = unmarshaller.unmarshalAny(fileInput(path), { lenient: true, onDiagnostic });
              assert(seen.length > 0, 'nothing was reported');
              const written = context.createMarshaller({ validate: isIgnorable }).marshalAny(value);
              assert.deepEqual(namesIn(readTree(written, undefined)).sort(), namesIn(original).sort());
            }),
          ),
      ),
};

function namesIn({ name, children }: Node): string[] {
  return [name.local, ...children.flatMap((child) => (typeof child === 'string' ? [] : namesIn(child)))];
}
