import { createContext } from '@xml/bind';
import { validateDtd } from '@xml/validation';
import { expect, test } from 'vitest';
import { bindingsFromSchema, loadDtd } from './index.js';

test('what is written has the prefixes and declarations that the DTD allows', () => {
  const dtd = `<!ELEMENT page (math?, s:seal?)> <!ATTLIST page xmlns:l CDATA #IMPLIED>
    <!ELEMENT math (n)> <!ATTLIST math xmlns CDATA #FIXED "urn:math" l:href CDATA #IMPLIED> <!ELEMENT n (#PCDATA)>
    <!ELEMENT s:seal (#PCDATA)> <!ATTLIST s:seal xmlns:s CDATA #FIXED "urn:sign">`;
  const context = createContext(bindingsFromSchema(loadDtd(dtd, { prefixes: { l: 'urn:link' } })));
  const xml =
    '<page xmlns:l="urn:link"><math xmlns="urn:math" l:href="a"><n>1</n></math><s:seal xmlns:s="urn:sign">x</s:seal></page>';
  const written = context
    .createMarshaller({ fragment: true })
    .marshalAny(context.createUnmarshaller().unmarshalAny(xml));
  expect(written).toBe(xml);
  expect(validateDtd(written, { dtd }).diagnostics).toEqual([]);
});
