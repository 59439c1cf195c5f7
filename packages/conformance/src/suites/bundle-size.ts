import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Suite } from '../harness/suite.js';

/** In kB of 1,000 bytes, minified and gzipped, with all dependencies. */
const BUDGETS = [
  { name: 'parse', from: '@xml/parser', budget: 16 },
  // It misses its budget, as a listed failure. The ceiling keeps it from growing unnoticed.
  { name: 'createContext', from: '@xml/bind', budget: 40, ceiling: 64 },
  { name: 'compileStylesheet', from: '@xml/xslt', budget: 50 },
  { name: 'loadSchema', from: '@xml/validation', budget: 60 },
];

async function bundleSize(name: string, from: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from '${from}';`, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'silent',
  });
  return gzipSync(outputFiles.map(({ text }) => text).join('')).length / 1000;
}

export const suite: Suite = {
  verdicts: 5,
  minimum: 4 / 5,
  cases: () =>
    BUDGETS.map(({ name, from, budget, ceiling }) => ({
      id: name,
      async run({ check, note }) {
        const size = await bundleSize(name, from);
        note(`${name}: ${size.toFixed(2)} of ${budget} kB${size > budget ? ', missed' : ''}`);
        await check(name, () => assert(size <= budget, 'over its budget'));
        if (ceiling) await check(`${name}: ceiling`, () => assert(size <= ceiling, `over ${ceiling} kB`));
      },
    })),
};
