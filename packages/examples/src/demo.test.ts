import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the demo reads, changes and writes a document, and has an invalid change refused', () => {
  const demo = fileURLToPath(new URL('../dist/src/demo.js', import.meta.url));
  const output = execFileSync(process.execPath, [demo], { encoding: 'utf8', env: { NO_COLOR: '1' } });
  expect(output).toContain('card: 9007199254740993n');
  expect(output).toContain('<title>A Field Guide to Mosses</title>');
  expect(output).toMatch(/loan\[1\]\.renewals: .*\[cvc-maxInclusive-valid\]/);
  expect(output).toMatch(/loan\[1\]\.fee.*\[cvc-fractionDigits-valid\]/);
});
