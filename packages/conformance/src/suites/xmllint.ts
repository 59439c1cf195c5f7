import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileInput } from '@xml/core/node';
import { type ValidationResult, validateDtd } from '@xml/validation';
import { isSettled } from '../differential/settled.js';
import { askXmllint, type Judgement } from '../differential/xmllint-verdicts.js';
import { familyResolver, loadFamilySchema } from '../families/schema.js';
import { batches } from '../fuzz/batches.js';
import { mutateMarkup } from '../fuzz/mutate-markup.js';
import { mutateBytes } from '../fuzz/mutate-text.js';
import { Random } from '../fuzz/random.js';
import { entrySchema } from '../generated/judge.js';
import { scratchFolder, unpack } from '../harness/data.js';
import { type Family, readFamilies } from '../harness/families.js';
import type { Case, Suite } from '../harness/suite.js';

const MUTANTS = { xsd: 120, dtd: 40 };

function judgementOf({ valid, diagnostics }: ValidationResult): Judgement {
  const reasons = diagnostics.map(({ code, message, location }) => `${location?.line}: ${code}: ${message}`);
  const isMalformed = diagnostics.some(({ severity }) => severity === 'fatal');
  return { verdict: valid ? 'valid' : isMalformed ? 'malformed' : 'invalid', reasons };
}

function comparison(id: string, family: Family, kind: 'xsd' | 'dtd'): Case {
  return {
    id,
    async run({ check }) {
      const folder = scratchFolder(`xmllint/${id}`);
      const schema = kind === 'xsd' ? loadFamilySchema(family) : undefined;
      const entry = schema && entrySchema(family, folder);
      const resolver = familyResolver(family);
      const valid = family.instances.filter((instance) => instance.valid).map(({ path }) => path);
      const agreed = askXmllint(valid, entry, family.catalog);
      const originals = valid
        .filter((_, index) => agreed[index]?.verdict === 'valid')
        .map((path) => readFileSync(path));

      const files = Array.from({ length: MUTANTS[kind] }, (_, number) => {
        const random = new Random(`${id}/${number}`);
        // The shorter of two, which is quicker and leaves less to read.
        const [original = Buffer.of(), donor] = [random.pick(originals), random.pick(originals)].sort(
          (a, b) => a.length - b.length,
        );
        const file = join(folder, `${number}.xml`);
        writeFileSync(
          file,
          random.oneIn(5) ? mutateBytes(original, random) : mutateMarkup(`${original}`, `${donor}`, random),
        );
        return file;
      });
      for (const [number, theirs] of askXmllint(files, entry, family.catalog).entries()) {
        await check(`${id}/${number}`, () => {
          const input = fileInput(files[number] ?? '');
          const ours = judgementOf(schema ? schema.validate(input) : validateDtd(input, { resolver }));
          if (ours.verdict === theirs.verdict || isSettled(ours, theirs, readFileSync(files[number] ?? '', 'latin1')))
            return;
          const [we, they] = [ours, theirs].map(
            ({ verdict, reasons }) => `${verdict} ${reasons.slice(0, 2).join(' ')}`,
          );
          assert.fail(`we: ${we} | xmllint: ${they} (the inputs are in ${folder})`);
        });
      }
    },
  };
}

/** On mutants of real documents, xmllint and we agree on valid, invalid or malformed, or the specification sides with us. */
export const suite: Suite = {
  timeout: 180,
  cases: () =>
    (['xsd', 'dtd'] as const).flatMap((kind) =>
      readFamilies(join(unpack('real'), kind)).flatMap((family) =>
        batches(family.name, 1).map((id) => comparison(id, family, kind)),
      ),
    ),
};
