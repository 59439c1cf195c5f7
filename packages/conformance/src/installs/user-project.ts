import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspaceFolder } from '../harness/data.js';
import { runTool } from '../harness/tools.js';
import type { Machine } from './machine.js';

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop" elementFormDefault="qualified">
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence><xs:element name="price" type="xs:decimal" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute name="id" type="xs:int" use="required"/>
      <xs:assert test="@id gt 0"/>
    </xs:complexType>
  </xs:element>
</xs:schema>`;

const ORDER = '<order xmlns="urn:shop" id="7"><price>12.50</price></order>';

const program = (prefix: string) => `
import { createContext } from '${prefix}bind';
import { XmlError } from '${prefix}core';
import { parseDocument } from '${prefix}dom';
import { compileStylesheet } from '${prefix}xslt';
import { bindings, elements, type Order } from './generated/index.js';

declare const console: { log(text: string): void };

// Exported, so that the declarations have to name its type.
export const context = createContext(bindings);
const read = (xml: string): Order => context.createUnmarshaller().unmarshal(xml, elements.order);
const order = read('${ORDER}');
// @ts-expect-error A price is a string.
order.price satisfies number[];

function failure(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return error instanceof XmlError ? 'XmlError' : String(error);
  }
}

const failures = [() => read('${ORDER.replace('7', '0')}'), () => parseDocument('<'), () => compileStylesheet('<a/>')];
const xml = context.createMarshaller({ fragment: true }).marshal(order, elements.order);
console.log(JSON.stringify({ order, xml, failures: failures.map(failure) }));
`;

/** An empty project that installs xmlkit. */
export class UserProject {
  readonly folder: string;

  constructor(
    private readonly machine: Machine,
    name: string,
    manifest: object = {},
  ) {
    this.folder = machine.folder(`project-${name}`);
    this.write('package.json', JSON.stringify({ private: true, type: 'module', ...manifest }));
    this.write('.npmrc', machine.closedScope);
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  run(command: string, ...args: string[]): string {
    return this.machine.run(this.folder, command, ...args);
  }

  xmlkit(...args: string[]): string {
    return this.run(join(this.folder, 'node_modules/.bin/xmlkit'), ...args);
  }

  /** Compiles with the libraries' declarations checked, and without Node's types. */
  compile(file: string, options: object = {}): void {
    const base = {
      target: 'es2022',
      lib: ['es2022'],
      types: [],
      module: 'nodenext',
      strict: true,
      skipLibCheck: false,
    };
    const compilerOptions = { ...base, declaration: true, rootDir: '.', outDir: 'out', ...options };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }));
    runTool(join(workspaceFolder, 'node_modules/.bin/tsc'), ['--project', this.folder]);
  }

  /** Each entry point has types, and `import` and `require` give the same module. */
  checkEntries(specifiers: readonly string[]): void {
    if (specifiers.length === 0) return;
    this.write('entries.ts', specifiers.map((name, index) => `export * as entry${index} from '${name}';`).join('\n'));
    this.compile('entries.ts', { noEmit: true });
    this.write(
      'entries.cjs',
      `for (const name of ${JSON.stringify(specifiers)}) {
        const required = require(name);
        import(name).then((imported) => require('node:assert').deepStrictEqual({ ...required }, { ...imported }));
      }`,
    );
    this.run(process.execPath, 'entries.cjs');
  }

  /** Generates code for a schema with the installed command. */
  generate(): void {
    this.write('order.xsd', SCHEMA);
    this.write('order.xml', ORDER);
    this.write('xmlkit.config.ts', "export default { schemas: ['order.xsd'] as string[], out: 'generated' };");
    this.xmlkit('generate');
    this.xmlkit('validate', 'order.xml', '--schema', 'order.xsd');
  }

  /** Generates code, compiles it and binds a document. All packages must throw the one `XmlError`. */
  checkBinding(prefix: string): void {
    this.generate();
    this.write('main.ts', program(prefix));
    this.compile('main.ts', { module: 'preserve', moduleResolution: 'bundler', noEmit: true });
    this.compile('main.ts');
    assert.deepEqual(JSON.parse(this.run(process.execPath, 'out/main.js')), {
      order: { id: 7, price: ['12.50'] },
      xml: ORDER,
      failures: ['XmlError', 'XmlError', 'XmlError'],
    });
  }
}
