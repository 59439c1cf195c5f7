import { printEpisodeRecord } from '../customization/episodes.js';
import { type GeneratedFile, generatedNotice } from '../generated-file.js';
import { complexTypesOf } from '../mapping/types.js';
import { elementValue } from './element-values.js';
import { ModuleScope } from './module-scope.js';
import { printBindings } from './print-bindings.js';
import { printTypes } from './print-types.js';
import type { Module, Program } from './program.js';
import { bracketed, docComment, inline, propertyKey, stringLiteral } from './text.js';

export const ELEMENTS_DOC = '/** The global elements, for `unmarshal`, `marshal` and `stream`. */';
export const TYPES_DOC = '/** The complex types, for reading and writing elements that are not global. */';

/** A TypeScript file from its sections. */
export function sourceFile(name: string, summary: string, sections: readonly string[]): GeneratedFile {
  const header = `// ${generatedNotice(name)}\n// ${summary}`;
  return { name, text: `${[header, ...sections].filter((section) => section !== '').join('\n\n')}\n` };
}

/** The module of one namespace: its types, the handles of its elements and types, and its bindings. */
export function printModule(program: Program, module: Module): GeneratedFile {
  const scope = new ModuleScope(program, module);
  const body = [...printTypes(scope), printElementHandles(scope), printTypeHandles(scope), ...printBindings(scope)];
  const subject = module.namespace === '' ? 'no namespace' : `the namespace ${stringLiteral(module.namespace)}`;
  const record = printEpisodeRecord(program.customizations, module.namespace);
  const summary = `Types and bindings for ${subject}.${record === undefined ? '' : `\n${record}`}`;
  return sourceFile(`${module.name}.ts`, summary, [...scope.preamble(), ...body]);
}

function printElementHandles(scope: ModuleScope): string {
  const handles = (scope.module.bindings.elements ?? []).map((element) => {
    const key = propertyKey(scope.module.elementNames.get(element.element) ?? element.element);
    const handle = scope.handle('element', element.element, inline(elementValue(scope, element)));
    return `${docComment(element.documentation)}${key}: ${handle}`;
  });
  return `${ELEMENTS_DOC}\nexport const elements = ${bracketed('{', handles, '}')};`;
}

function printTypeHandles(scope: ModuleScope): string {
  const handles = complexTypesOf(scope.module.bindings).map(({ complexType }) => {
    const value = inline(elementValue(scope, { element: '', type: complexType }));
    return `${propertyKey(scope.typeName(complexType))}: ${scope.handle('type', complexType, value)}`;
  });
  return `${TYPES_DOC}\nexport const types = ${bracketed('{', handles, '}')};`;
}
