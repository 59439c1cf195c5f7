import { expect, test } from 'vitest';
import { element, xs } from '../codegen-v1.js';
import { createContext } from '../index.js';

const particle = (ref: string, property: string) => ({ ref, property, min: 0, max: 2 });

test('an element that names its declarations has those, and a root no others', () => {
  const context = createContext({
    elements: [
      { element: 'page', type: 'Page', xmlns: [['l', 'urn:link']] },
      { element: '{urn:sign}seal', type: xs('string'), xmlns: [['s', 'urn:sign']] },
      { element: '{urn:math}math', type: 'Math', xmlns: [['', 'urn:math']] },
      { element: '{urn:math}n', type: xs('string'), xmlns: [['', 'urn:math']] },
    ],
    types: [
      {
        complexType: 'Page',
        content: { sequence: [particle('{urn:math}math', 'math'), particle('{urn:sign}seal', 'seal')] },
      },
      {
        complexType: 'Math',
        attributes: [{ attribute: '{urn:link}href', property: 'href' }],
        content: particle('{urn:math}n', 'n'),
      },
    ],
  });
  const write = (value: object) => context.createMarshaller({ fragment: true }).marshal(value, element('page'));
  expect(write({})).toBe('<page xmlns:l="urn:link"/>');
  expect(write({ math: [{ href: 'a', n: ['1', '2'] }], seal: ['x', 'y'] })).toBe(
    '<page xmlns:l="urn:link"><math xmlns="urn:math" l:href="a"><n>1</n><n>2</n></math>' +
      '<s:seal xmlns:s="urn:sign">x</s:seal><s:seal xmlns:s="urn:sign">y</s:seal></page>',
  );
});
