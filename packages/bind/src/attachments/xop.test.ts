import { expect, test } from 'vitest';
import { createAttachments, swaRefAdapter } from '../attachments.js';
import { element, xs } from '../codegen-v1.js';
import { createContext } from '../index.js';

const context = createContext({
  elements: [{ element: 'mail', type: 'Mail' }],
  types: [
    {
      complexType: 'Mail',
      attributes: [{ attribute: 'scan', type: xs('anyURI'), property: 'scan', adapter: swaRefAdapter }],
      content: { element: 'photo', type: { restricts: xs('base64Binary'), maxLength: 4 }, max: 2, property: 'photo' },
    },
  ],
});
const mail = element('mail');
const value = { scan: Uint8Array.of(9), photo: [Uint8Array.of(1, 2, 3), Uint8Array.of(1)] };
const xml =
  '<mail scan="cid:0"><photo><xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:1"/></photo>' +
  '<photo>AQ==</photo></mail>';

function stored(...parts: Uint8Array[]) {
  const attachments = createAttachments({
    put: (bytes, name) => (name && bytes.length < 2 ? undefined : `cid:${parts.push(bytes) - 1}`),
    get: (uri) => parts[Number(uri.slice(4))],
  });
  return { attachments };
}

test('binary values move out of and into a document', () => {
  const options = { ...stored(), fragment: true };
  expect(context.createMarshaller(options).marshal(value, mail)).toBe(xml);
  expect(context.createUnmarshaller(options).unmarshal(xml, mail)).toEqual(value);
});

test('attachments are validated as if they were inline', () => {
  const large = new Uint8Array(5);
  const tooLong = expect.objectContaining({ code: 'cvc-maxLength-valid' });
  expect(() => context.createMarshaller(stored()).marshal({ photo: [large] }, mail)).toThrow(tooLong);
  expect(() => context.createUnmarshaller(stored(large, large)).unmarshal(xml, mail)).toThrow(tooLong);
});

test('a missing attachment is an error', () => {
  expect(() => context.createUnmarshaller(stored(value.scan)).unmarshal(xml, mail)).toThrow(
    expect.objectContaining({ code: 'bind-missing-attachment' }),
  );
  expect(() => context.createMarshaller().marshal(value, mail)).toThrow('needs the attachments option');
});

test('an include is not indented', () => {
  const written = context.createMarshaller({ ...stored(), indent: true }).marshal(value, mail);
  expect(written).toMatch(/\n {2}<photo><xop:Include [^>]*\/><\/photo>\n/);
});
