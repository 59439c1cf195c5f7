import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { bind, root, xsd } from './schemas.fixture.js';

setFlagsFromString('--expose-gc');
const collect: () => void = runInNewContext('gc');

function memoryInUse(): number {
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

test('kept records do not keep the input alive', async () => {
  const { unmarshaller, element } = bind(
    xsd(
      root(`<xs:sequence>
        <xs:element name="text" type="xs:string"/><xs:element name="name" type="xs:QName"/>
        <xs:element name="list" type="xs:NMTOKENS"/><xs:any processContents="skip"/>
      </xs:sequence><xs:attribute name="a" type="xs:string"/>`),
    ),
  );
  const long = 'long-enough-to-be-a-slice';
  const record = `<root a="${long}"><text>${long}</text><name>${long}</name><list>${long} b</list><x y="${long}">${long}</x></root>`;
  async function* chunks(count: number) {
    yield '<batch>';
    for (let index = 0; index < count; index++) yield new TextEncoder().encode(record + ' '.repeat(30_000));
    yield '</batch>';
  }
  const records: unknown[] = [];
  const before = memoryInUse();
  for await (const value of unmarshaller.stream(chunks(500), element)) records.push(value);
  // The input has 15 MB.
  expect(memoryInUse() - before).toBeLessThan(4e6);
  expect(records).toHaveLength(500);
});
