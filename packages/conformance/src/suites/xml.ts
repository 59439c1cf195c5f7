import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Resource, XmlError } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { type ParseOptions, parse } from '@xml/parser';
import { validateDtd } from '@xml/validation';
import { readJsonLines, unpack } from '../harness/data.js';
import { type Suite, singleCase } from '../harness/suite.js';
import { canonicalForm } from '../xml/canonical-form.js';

interface XmlCase {
  readonly id: string;
  readonly path: string;
  readonly type: 'not-wf' | 'invalid' | 'valid';
  readonly namespaces: boolean;
  readonly output: string | null;
}

/** The W3C XML Conformance Test Suite: well-formedness, DTD validity and canonical output, whole and byte by byte. */
export const suite: Suite = {
  verdicts: 2240,
  minimum: 2230 / 2240,
  cases() {
    const folder = unpack('xml');
    const resolver = fileResolver({ roots: [folder] });
    return readJsonLines<XmlCase>(join(folder, 'cases.jsonl')).map(({ id, path, type, namespaces, output }) =>
      singleCase(id, () => {
        const input = fileInput(join(folder, path));
        const inputs = [input, { ...input, content: bytesOf(join(folder, path)) }];
        const options = { resolver, namespaces };
        if (type === 'not-wf') {
          for (const each of inputs) assert.throws(() => parse(each, {}, options), isAboutTheDocument);
          return;
        }
        const [whole, chunked] = inputs.map((each) => canonical(each, options));
        assert.equal(chunked, whole);
        if (output) assert.equal(whole, readFileSync(join(folder, output), 'utf8'));
        const { valid, diagnostics } = validateDtd(input, options);
        assert.equal(valid, type === 'valid', diagnostics[0]?.message ?? 'taken for valid');
        assert(diagnostics.every(({ severity }) => severity !== 'fatal'));
      }),
    );
  },
};

function isAboutTheDocument(error: unknown): boolean {
  return error instanceof XmlError && error.location !== undefined;
}

function bytesOf(file: string): Uint8Array[] {
  return Array.from(readFileSync(file), (byte) => Uint8Array.of(byte));
}

function canonical(input: Resource, options: ParseOptions): string {
  const parts: string[] = [];
  parse(
    input,
    canonicalForm((text) => parts.push(text)),
    options,
  );
  return parts.join('');
}
