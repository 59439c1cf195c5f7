import { type ContentHandler, type Diagnostic, forwardTo, type ResolveRequest, XmlError } from '@xml/core';
import { parse } from '@xml/parser';
import { describe, expect, it } from 'vitest';
import { loadSchema, loadSchemaAsync } from '../../index.js';
import { grammarOf } from '../../internal.js';
import { complexType, errorsOf, inNamespace, model, resolverOf, validOf, XS, xsd } from '../schemas.fixture.js';

const INT = '<simpleType name="N"><restriction base="xs:int"/></simpleType>';
const ROOT = '<element name="r" type="b:N"/>';

function load(files: Record<string, string>, warnings: Diagnostic[] = []) {
  const [systemId = '', content = ''] = Object.entries(files)[0] ?? [];
  return loadSchema({ systemId, content }, { resolver: resolverOf(files), onWarning: (found) => warnings.push(found) });
}

const codesFor = (files: Record<string, string>) => errorsOf(() => load(files)).map(({ code }) => code);

describe('include', () => {
  it('gives a chameleon document the namespace of each includer', () => {
    const schema = load({
      'a.xsd': xsd(
        '<include schemaLocation="x/c.xsd"/><import namespace="urn:b" schemaLocation="b.xsd"/>',
        inNamespace('a'),
      ),
      'b.xsd': xsd('<include schemaLocation="x/../x/c.xsd"/>', inNamespace('b')),
      'x/c.xsd': xsd(`${INT}<element name="r" type="N"/>`),
    });
    const documents = ['<r xmlns="urn:a">1</r>', '<r xmlns="urn:b">1</r>', '<r>1</r>', '<r xmlns="urn:b">x</r>'];
    expect(validOf(schema, ...documents)).toEqual(documents.slice(0, 2));
  });

  it('refuses another namespace, without reporting the names that are then missing', () => {
    const a = xsd('<include schemaLocation="b.xsd"/><element name="r" type="N"/>', inNamespace('a'));
    expect(codesFor({ 'a.xsd': a, 'b.xsd': xsd(INT, inNamespace('b')) })).toEqual(['src-include.2.1']);
  });

  it('warns of a document that the resolver lacks, and fails without a resolver', () => {
    const warnings: Diagnostic[] = [];
    const content = xsd('<include schemaLocation="gone.xsd"/>');
    load({ 'a.xsd': content }, warnings);
    expect(warnings).toMatchObject([{ severity: 'warning', code: 'schema-not-read' }]);
    expect(() => loadSchema(content)).toThrow(/gone\.xsd.*resolver/);
  });

  it('finds a document among the inputs, with no resolver', () => {
    const schema = loadSchema([
      { systemId: 'a.xsd', content: xsd('<include schemaLocation="./b.xsd"/><element name="r" type="N"/>') },
      { systemId: 'b.xsd', content: xsd(INT) },
    ]);
    expect(validOf(schema, '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
  });

  it('names both places of a repeated definition', () => {
    const files = { 'a.xsd': xsd(`<include schemaLocation="b.xsd"/>\n${INT}`), 'b.xsd': xsd(INT) };
    expect(errorsOf(() => load(files))).toMatchObject([
      { code: 'sch-props-correct.2', location: { systemId: 'b.xsd' }, message: expect.stringContaining('a.xsd:2:1') },
    ]);
  });
});

describe('import', () => {
  const importing = (location: string) => xsd(`<import namespace="urn:b" ${location}/>${ROOT}`, inNamespace('a'));

  it('follows a cycle, and asks for each document once', () => {
    const asked: (string | undefined)[] = [];
    const next = resolverOf({
      'b.xsd': xsd(`<import namespace="urn:a" schemaLocation="a.xsd"/>${INT}`, inNamespace('b')),
    });
    const resolver = (request: ResolveRequest) => {
      asked.push(request.systemId);
      return next(request);
    };
    loadSchema({ systemId: 'a.xsd', content: importing('schemaLocation="b.xsd"') }, { resolver });
    expect(asked).toEqual(['b.xsd']);
  });

  it('asks by namespace alone only if no input has that namespace', () => {
    const content = xsd(INT, inNamespace('b'));
    const resolver = ({ namespace }: ResolveRequest) =>
      namespace === 'urn:b' ? { systemId: 'b', content } : undefined;
    expect(loadSchema(importing(''), { resolver }).validate('<r xmlns="urn:a">1</r>').valid).toBe(true);
    loadSchema([importing(''), content], { resolver: () => expect.unreachable() });
  });

  it('takes a document once when it is also an input without an address', () => {
    const content = xsd(INT, inNamespace('b'));
    const schema = loadSchema([content, importing('schemaLocation="b.xsd"')], {
      resolver: resolverOf({ 'b.xsd': content }),
    });
    expect(grammarOf(schema).types).toHaveLength(1);
  });

  it('reads a second document for a namespace, and keeps the first of two definitions', () => {
    const warnings: Diagnostic[] = [];
    const imports = ['b', 'c'].map((name) => `<import namespace="urn:b" schemaLocation="${name}.xsd"/>`).join('');
    const schema = load(
      {
        'a.xsd': xsd(imports, inNamespace('a')),
        'b.xsd': xsd(INT, inNamespace('b')),
        'c.xsd': xsd(INT.replace('int', 'string') + ROOT, inNamespace('b')),
      },
      warnings,
    );
    expect(validOf(schema, '<r xmlns="urn:b">1</r>', '<r xmlns="urn:b">x</r>')).toEqual(['<r xmlns="urn:b">1</r>']);
    expect(warnings).toMatchObject([{ code: 'sch-props-correct.2' }]);
  });

  it('says once how to supply an import that is needed', () => {
    const content = xsd(
      `<import namespace="urn:b" schemaLocation="b.xsd"/>${ROOT}${ROOT.replace('"r"', '"s"')}`,
      inNamespace('a'),
    );
    expect(errorsOf(() => loadSchema(content))).toMatchObject([
      { code: 'src-resolve', message: expect.stringMatching(/b\.xsd.*"resolver".*fileResolver/) },
    ]);
  });

  it('does without an import that is not needed', () => {
    expect(grammarOf(loadSchema(xsd('<import namespace="urn:b" schemaLocation="b.xsd"/>')))).toEqual({});
  });

  it('checks the namespaces', () => {
    const b = xsd(INT, inNamespace('c'));
    expect(codesFor({ 'a.xsd': importing('schemaLocation="b.xsd"'), 'b.xsd': b })).toEqual(['src-import.3']);
    expect(codesFor({ 'a.xsd': xsd('<import namespace="urn:a"/>', inNamespace('a')) })).toEqual(['src-import.1.1']);
    const unimported = () => loadSchema([xsd(ROOT, inNamespace('a')), xsd(INT, inNamespace('b'))]);
    expect(errorsOf(unimported)).toMatchObject([{ code: 'src-resolve.4' }]);
  });

  it('has the attributes of xml: and xsi: built in', () => {
    const uses = '<attribute ref="xml:lang" use="required"/><attribute ref="xml:space"/><attribute ref="xsi:type"/>';
    const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
    const schema = loadSchema(xsd(`<element name="r"><complexType>${uses}</complexType></element>`, xsi));
    const documents = ['<r xml:lang="de"/>', '<r xml:lang=""/>', '<r/>', '<r xml:lang="de" xml:space="keep"/>'];
    expect(validOf(schema, ...documents)).toEqual(documents.slice(0, 2));
  });

  it('reports a malformed document at its own place', () => {
    const files = { 'a.xsd': importing('schemaLocation="b.xsd"'), 'b.xsd': `<xs:schema ${XS}>\n<oops>` };
    expect(errorsOf(() => load(files))).toMatchObject([
      { severity: 'fatal', location: { systemId: 'b.xsd', line: 2 } },
    ]);
  });
});

describe('redefine', () => {
  const original = xsd(
    `<group name="G">${model('(g?)')}</group>${complexType('<group ref="G"/>')}<element name="r" type="T"/>`,
  );
  const extending = (location: string, child: string) =>
    xsd(`<redefine schemaLocation="${location}">
      ${complexType(`<complexContent><extension base="T">${model(`(${child})`)}</extension></complexContent>`)}
    </redefine>`);
  const redefining = (body: string) => ({
    'a.xsd': xsd(`<redefine schemaLocation="c.xsd">${body}</redefine>`),
    'c.xsd': original,
  });

  it('applies a chain from the inside out, also where the original is used', () => {
    const schema = load({ 'a.xsd': extending('b.xsd', 'a'), 'b.xsd': extending('c.xsd', 'b'), 'c.xsd': original });
    expect(validOf(schema, '<r><g/><b/><a/></r>', '<r><a/><b/></r>', '<r/>')).toEqual(['<r><g/><b/><a/></r>']);
  });

  it('extends or restricts a group', () => {
    const extended = load(
      redefining('<group name="G"><sequence><group ref="G"/><element name="h"/></sequence></group>'),
    );
    expect(validOf(extended, '<r><g/><h/></r>', '<r><g/></r>')).toEqual(['<r><g/><h/></r>']);
    expect(validOf(load(redefining(`<group name="G">${model('(g)')}</group>`)), '<r><g/></r>', '<r/>')).toEqual([
      '<r><g/></r>',
    ]);
  });

  it.each([
    ['src-redefine.5', complexType('')],
    ['src-redefine.2', `<group name="H">${model('(g)')}</group>`],
    ['src-redefine.6.1.1', '<group name="G"><choice><group ref="G"/><group ref="G"/></choice></group>'],
    ['src-redefine.6.1.2', '<group name="G"><choice><group ref="G" minOccurs="0"/></choice></group>'],
    ['rcase-NameAndTypeOK.3', `<group name="G">${model('(g*)')}</group>`],
  ])('reports %s', (code, body) => expect(codesFor(redefining(body))).toEqual([code]));
});

describe('inputs', () => {
  const wsdl = (body: string) =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS} xmlns:b="urn:b">${body}<message name="m"/></definitions>`;
  const a = `<xs:schema targetNamespace="urn:a"><xs:element name="r" type="b:N"/></xs:schema>`;
  const documents = ['<r xmlns="urn:a">1</r>', '<r xmlns="urn:a">x</r>'];

  it('takes the schemas of a WSDL 1.1 description and of those that it imports', () => {
    const schema = load({
      'a.wsdl': wsdl(`<import namespace="urn:w" location="b.wsdl"/><types>${a}</types>`),
      'b.wsdl': wsdl(`<import namespace="urn:w" location="a.wsdl"/><types>${xsd(INT, inNamespace('b'))}</types>`),
    });
    expect(validOf(schema, ...documents)).toEqual(documents.slice(0, 1));
  });

  it('takes the schemas and imports of a WSDL 2.0 description', () => {
    const types = `<types><xs:import namespace="urn:b" schemaLocation="b.xsd"/>${a}</types>`;
    const description = `<description xmlns="http://www.w3.org/ns/wsdl" ${XS} xmlns:b="urn:b">${types}</description>`;
    const schema = load({ 'a.wsdl': description, 'b.xsd': xsd(INT, inNamespace('b')) });
    expect(validOf(schema, ...documents)).toEqual(documents.slice(0, 1));
  });

  it('refuses a document that is no schema', () => {
    expect(errorsOf(() => loadSchema('<schema/>'))).toMatchObject([{ code: 's4s-elt-schema-ns' }]);
  });

  it('expands the entities of a DOCTYPE, and does without its external subset', () => {
    const doctype = '<!DOCTYPE xs:schema SYSTEM "XMLSchema.dtd" [<!ENTITY type "xs:int">]>';
    const content = doctype + xsd('<element name="r" type="&type;"/>');
    for (const schema of [loadSchema(content), load({ 'a.xsd': content })]) {
      expect(validOf(schema, '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
    }
  });

  it('resolves against the address of a source that knows no positions', () => {
    const emit = (handler: ContentHandler) =>
      parse(xsd('<include schemaLocation="b.xsd"/><element name="r" type="N"/>'), {
        ...forwardTo(handler),
        setLocator() {},
      });
    const schema = loadSchema({ systemId: 'x/a.xsd', emit }, { resolver: resolverOf({ 'x/b.xsd': xsd(INT) }) });
    expect(validOf(schema, '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
  });

  it('loads streams through an asynchronous resolver', async () => {
    async function* stream() {
      yield* xsd('<include schemaLocation="b.xsd"/><element name="r" type="N"/>').match(/.{1,7}/g) ?? [];
    }
    const next = resolverOf({ 'b.xsd': xsd(INT) });
    const schema = await loadSchemaAsync(stream(), { resolver: async (request) => next(request) });
    expect(validOf(schema, '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
    await expect(loadSchemaAsync(stream())).rejects.toBeInstanceOf(XmlError);
  });

  it('ends when its signal is aborted while the resolver stalls', async () => {
    const controller = new AbortController();
    const resolver = () => new Promise<undefined>(() => controller.abort('enough'));
    const loading = loadSchemaAsync(xsd('<include schemaLocation="b.xsd"/>'), { resolver, signal: controller.signal });
    await expect(loading).rejects.toBe('enough');
  });

  it('lets schema hints add a namespace, but not add to one that it has', () => {
    const schema = loadSchema(xsd(`${INT}<element name="r"/>`, inNamespace('b')));
    const resolver = resolverOf({
      'a.xsd': xsd(`<import namespace="urn:b" schemaLocation="b.xsd"/>${ROOT}`, inNamespace('a')),
      'b.xsd': xsd('<element name="s"><complexType/></element>', inNamespace('b')),
    });
    const valid = (name: string, namespace: string, text: string) =>
      schema.validate(
        `<${name} xmlns="urn:${namespace}" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
          i:schemaLocation="urn:${namespace} ${namespace}.xsd">${text}</${name}>`,
        { resolver, schemaHints: true },
      ).valid;
    const smuggled =
      '<r xmlns="urn:b" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:a a.xsd"><s>text</s></r>';
    expect(schema.validate(smuggled, { resolver, schemaHints: true }).diagnostics).toEqual([]);
    expect([valid('r', 'a', '1'), valid('r', 'a', 'x'), valid('s', 'b', '')]).toEqual([true, false, false]);
  });
});

it('resolves a location against xml:base', () => {
  const schema = load({
    'main.xsd': xsd(
      '<include xml:base="common/" schemaLocation="n.xsd"/><element name="r" type="N"/>',
      'xml:base="lib/"',
    ),
    'lib/common/n.xsd': xsd(INT),
  });
  expect(validOf(schema, '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
});

it('takes inputs without addresses for the documents that they include', () => {
  const main = xsd('<include schemaLocation="types.xsd"/><element name="r" type="N"/>');
  expect(validOf(loadSchema([main, xsd(INT)]), '<r>1</r>', '<r>x</r>')).toEqual(['<r>1</r>']);
  expect(errorsOf(() => loadSchema([main, xsd('')]))).toMatchObject([
    { code: 'src-resolve', message: expect.stringContaining('types.xsd') },
  ]);
});

it('leaves the namespace of a schema that defines nothing open to hints', () => {
  const hinted = '<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation="r.xsd"/>';
  const options = { schemaHints: true, resolver: resolverOf({ 'r.xsd': xsd('<element name="r"/>') }) };
  const verdicts = [[], xsd(''), xsd(INT)].map((inputs) => loadSchema(inputs).validate(hinted, options).valid);
  expect(verdicts).toEqual([true, true, false]);
});
