import { expect, test } from 'vitest';
import { brokenLinks } from './links.js';
import { parsePage } from './pages.js';

test('finds links to missing files and headings, and no others', () => {
  const sound = ['#the-xmlkit-command', 'installing.md#browsers', '../LICENSE', 'https://example.com/#x'];
  const broken = ['#absent', 'installing.md#absent', 'absent.md'];
  const rows = [...sound, ...broken].map((link) => `| [text](${link}) |`);
  const page = parsePage('docs/page.md', ['# The `xmlkit` command', '', '| Link |', '|---|', ...rows].join('\n'));
  expect(brokenLinks(page)).toEqual(broken);
});
