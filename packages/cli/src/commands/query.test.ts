import { expect, it } from 'vitest';
import { workspace } from '../cli.fixture.js';

const { xmlkit } = workspace({ 'a.xml': '<a xmlns="urn:a" xmlns:p="urn:p"><b id="1">&lt;</b><p:b id="2"/></a>' });

it.each([
  ['count(//*)*1000000000*1000000000*1000', '3000000000000000000000\n'],
  ['//@id', '1\n2\n'],
  ['//_:b', '<b xmlns="urn:a" xmlns:p="urn:p" id="1">&lt;</b>\n'],
  ['//b --namespace =urn:a --text', '<\n'],
  ['//a:b --ns a=urn:a --text', '<\n'],
  ['//p:b/@id=$id -p id=2', 'true\n'],
])('prints %s', (line, stdout) => expect(xmlkit(`query ${line} a.xml`)).toEqual({ status: 0, stdout, stderr: '' }));

it('points to the default namespace when nothing matches', () => {
  expect(xmlkit('query //b a.xml')).toEqual({ status: 0, stdout: '', stderr: expect.stringContaining('_:NAME') });
});

it('blames a bad expression on the call', () => expect(xmlkit('query //b[ a.xml').status).toBe(2));

it.each(['query /', 'validate', 'format'])('%s blames an unknown --input-encoding on the call', (command) => {
  expect(xmlkit(`${command} a.xml --input-encoding nonsense`)).toMatchObject({ status: 2, stdout: '' });
});
