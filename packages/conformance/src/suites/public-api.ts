// Compares the public API with the lists in api/. UPDATE_API=1 rewrites them; their diff must break no program.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicPackages, workspaceFolder } from '@xml/release';
import { findCodes, undocumented } from '../api/codes.js';
import { describeCommandLine } from '../api/command-line.js';
import { describeApi } from '../api/declarations.js';
import type { Suite } from '../harness/suite.js';

function compare(name: string, text: string): void {
  const file = join(workspaceFolder, 'packages/conformance/api', `${name}.txt`);
  if (process.env.UPDATE_API) writeFileSync(file, text);
  assert.equal(text, readFileSync(file, 'utf8'));
}

export const suite: Suite = {
  cases: () => [
    {
      id: 'lists',
      async run({ check }) {
        // The API of the `cli` package is its command line.
        const lists = describeApi(publicPackages()).set('cli', describeCommandLine());
        for (const [name, text] of lists) await check(name, () => compare(name, text));
      },
    },
    {
      id: 'codes',
      async run({ check }) {
        const codes = findCodes(publicPackages());
        await check('list', () => compare('codes', `${codes.join('\n')}\n`));
        await check('documented', () => assert.deepEqual(undocumented(codes), []));
      },
    },
  ],
};
