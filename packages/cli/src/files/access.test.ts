import { expect, it } from 'vitest';
import { workspace } from '../cli.fixture.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

// Each file that the documents point to would show in the outcome if it were read.
const { xmlkit } = workspace({
  'part.txt': 'private',
  'bad.dtd': '<private',
  'bad.xsd': '<private',
  'entity.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "part.txt">]><a>&e;</a>',
  'pointers.xml': `<!DOCTYPE a SYSTEM "bad.dtd"><a ${XSI} xsi:schemaLocation="urn:b bad.xsd">
    <include xmlns="http://www.w3.org/2001/XInclude" href="part.txt" parse="text"/></a>`,
  'a.xsd': `<xs:schema ${XS}><xs:element name="a"/></xs:schema>`,
  'copy.xsl': '<a xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:copy-of select="/"/></a>',
});

it.each(['validate --schema a.xsd', 'to-json --schema a.xsd', 'format', 'query /', 'transform copy.xsl'])(
  '%s reads nothing that a document points to',
  (command) => {
    const [refused, accepted] = [xmlkit(`${command} entity.xml`), xmlkit(`${command} pointers.xml`)];
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('unresolved-entity') });
    expect(accepted.status).toBe(0);
    expect(JSON.stringify([refused, accepted])).not.toContain('private');
  },
);
