import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createContext } from '@xml/bind';
import { loadSchema, type Schema } from '@xml/validation';
import { bindingsFromSchema, type GeneratedFile } from './index.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** A schema document. The prefix `a` is bound to `urn:a`, and `b` to `urn:b`; the one that is not the target is imported. */
export function xsd(body: string, namespace = ''): string {
  const target = namespace && `targetNamespace="${namespace}" elementFormDefault="qualified"`;
  const imported = ['urn:a', 'urn:b'].filter((other) => other !== namespace && body.includes(`"${other.at(-1)}:`));
  const imports = imported.map((other) => `<xs:import namespace="${other}"/>`).join('');
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b" ${target}>${imports}${body}</xs:schema>`;
}

/** The global element `r`, with this definition of its type. */
export function root(definition: string): string {
  return `<xs:element name="r"><xs:complexType>${definition}</xs:complexType></xs:element>`;
}

/** A local element of `xs:int`. */
export function int(name: string, more = ''): string {
  return `<xs:element name="${name}" type="xs:int" ${more}/>`;
}

export function group(kind: 'sequence' | 'choice' | 'all', particles: readonly string[], more = ''): string {
  return `<xs:${kind} ${more}>${particles.join('')}</xs:${kind}>`;
}

export function derived(name: string, method: 'extension' | 'restriction', base: string, definition = ''): string {
  return `<xs:complexType name="${name}"><xs:complexContent><xs:${method} base="${base}">${definition}</xs:${method}></xs:complexContent></xs:complexType>`;
}

export function load(...documents: string[]): Schema {
  return loadSchema(documents.map((content, index) => ({ systemId: `${index}.xsd`, content })));
}

/** Reads a document, and writes what was read. */
export function roundTrip(schema: Schema, document: string): { value: unknown; written: string } {
  const context = createContext(bindingsFromSchema(schema));
  const bound = context.createUnmarshaller().unmarshalAny(document);
  return { value: bound.value, written: context.createMarshaller({ declaration: false }).marshalAny(bound) };
}

export function inFolder(folder: string, files: readonly GeneratedFile[]): GeneratedFile[] {
  return files.map(({ name, text }) => ({ name: `${folder}/${name}`, text }));
}

/** Compiles files under the strictest flags, then runs `main.ts`. Gives what tsc complains of, or else what is printed. */
export function compileAndRun(files: readonly GeneratedFile[], main: string): string {
  // Inside the package, so that the code finds `@xml/*`.
  const cache = fileURLToPath(new URL('../.cache/', import.meta.url));
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'project-'));
  const compilerOptions = { lib: ['es2022'], skipLibCheck: false, rootDir: '.', outDir: 'out' };
  const config = { extends: '../../../../tsconfig.base.json', compilerOptions, include: ['.'], exclude: [] };
  const project = [
    ...files,
    { name: 'main.ts', text: main },
    { name: 'tsconfig.json', text: JSON.stringify(config) },
    { name: 'globals.d.ts', text: GLOBALS },
  ];
  try {
    for (const { name, text } of project) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const options = { cwd: folder, encoding: 'utf8' } as const;
    const tsc = spawnSync(
      process.execPath,
      [fileURLToPath(new URL('../../../node_modules/typescript/bin/tsc', import.meta.url))],
      options,
    );
    const { stdout, stderr } = tsc.status === 0 ? spawnSync(process.execPath, ['out/main.js'], options) : tsc;
    return stdout + stderr;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const GLOBALS = `
declare const console: { log(text: string): void };
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<All extends true[]> = All;
`;
