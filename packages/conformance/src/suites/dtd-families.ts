import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fileInput, fileResolver } from '@xml/core/node';
import { catalogResolver } from '@xml/parser';
import { validateDtd } from '@xml/validation';
import { unpack } from '../harness/data.js';
import { readFamilies } from '../harness/families.js';
import { type Suite, singleCase } from '../harness/suite.js';

/** Industry DTDs with their documents. Each document names its DTD, which the family's catalog finds. */
export const suite: Suite = {
  verdicts: 22,
  cases: () =>
    readFamilies(join(unpack('real'), 'dtd')).flatMap(({ folder, catalog, instances }) =>
      instances.map(({ id, path, valid }) =>
        singleCase(id, () => {
          const files = fileResolver({ roots: [folder] });
          const resolver = catalog ? catalogResolver(fileInput(catalog), files) : files;
          const result = validateDtd(fileInput(path), { resolver });
          assert.equal(result.valid, valid, result.diagnostics[0]?.message ?? 'taken for valid');
          // An invalid document must fail by a validity constraint, not for want of its DTD.
          for (const { code, message } of result.diagnostics) assert.match(code, /^vc-/, message);
        }),
      ),
    ),
};
