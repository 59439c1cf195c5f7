import { expect, it } from 'vitest';
import { workspace } from '../cli.fixture.js';

const { xmlkit } = workspace({});

it('shows help and the version', () => {
  expect(xmlkit('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('  validate ') });
  expect(xmlkit('query -h').stdout).toMatch(/^Usage: xmlkit query XPATH FILE.*Examples:\n {2}xmlkit query /s);
  expect(xmlkit('--version').stdout).toMatch(/^\d+\.\d+\.\d+\S*\n$/);
});

it.each([
  ['', 'Usage: xmlkit COMMAND'],
  ['fromat a', 'Did you mean format?'],
  ['constructor', 'There is no command'],
  ['format a --idnent 2', 'Did you mean --indent?'],
  ['format a --indent', '--indent needs a value'],
  ['format a --indent wide', 'takes a whole number'],
  ['format', 'FILE is missing'],
  ['format a b', 'found "b" as well'],
  ['format missing.xml', 'Cannot read missing.xml'],
  ['validate a --format xml', 'takes text or json'],
])('answers "%s" with status 2 and no stack trace', (line, message) => {
  const { status, stdout, stderr } = xmlkit(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\.js:\d+/);
});
