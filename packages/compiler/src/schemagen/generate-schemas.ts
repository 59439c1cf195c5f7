import { type Bindings, type Context, createContext } from '@xml/bind';
import { xs } from '@xml/bind/codegen-v1';
import { compiledGrammarOf } from '@xml/bind/internal';
import { splitExpandedName, XML_NAMESPACE, XSD_NAMESPACE } from '@xml/core/internal';
import { createWriter, stringResult, type XmlWriter } from '@xml/writer';
import { type GeneratedFile, generatedNotice } from '../generated-file.js';
import { isAnonymous } from '../mapping/types.js';
import { nameFiles } from '../naming/name-files.js';
import { addAttribute } from './attributes.js';
import { addElement } from './elements.js';
import { findRepeats } from './find-repeats.js';
import { node, type SchemaNode } from './schema-node.js';
import { SchemaSet } from './schema-set.js';
import { addType } from './type-definitions.js';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

/**
 * The XSD of a context or of bindings, a file for each namespace. Every file imports the others, so a validator may
 * start from any one.
 *
 * @throws XmlError `schemagen-inexpressible` for a model that XSD has no way to state.
 */
export function generateSchemas(model: Context | Bindings | readonly Bindings[]): GeneratedFile[] {
  const grammar = compiledGrammarOf(isContext(model) ? model : createContext(model));
  const set = new SchemaSet(grammar, findRepeats(grammar));
  for (const element of grammar.elements.values()) addElement(set, element);
  for (const attribute of grammar.attributes.values()) addAttribute(set, attribute);
  for (const [name, type] of grammar.types) if (name !== xs('anyType') && !isAnonymous(name)) addType(set, type);
  for (const notation of new Set(grammar.grammars.flatMap(({ notations = [] }) => notations))) {
    const { namespace, local } = splitExpandedName(notation);
    set.add(namespace, node('notation', { name: local, public: local }));
  }

  const names = nameFiles([...set.documents.keys()].sort());
  return [...names].map(([namespace, name]) => {
    const imports = [...names]
      .filter(([other]) => other !== namespace)
      .map(([other, file]) => node('import', { namespace: other || undefined, schemaLocation: `${file}.xsd` }));
    const components = set.documents.get(namespace) ?? [];
    return { name: `${name}.xsd`, text: printSchema(set, `${name}.xsd`, namespace, [...imports, ...components]) };
  });
}

export function isContext(model: unknown): model is Context {
  return typeof model === 'object' && model !== null && 'createMarshaller' in model;
}

function printSchema(set: SchemaSet, fileName: string, target: string, children: readonly SchemaNode[]): string {
  const prefix = set.prefixOf(XSD_NAMESPACE);
  const writer = createWriter(stringResult({ indent: true, declaration: true })).comment(
    ` ${generatedNotice(fileName)} `,
  );
  const attributes = target === '' ? {} : { targetNamespace: target, elementFormDefault: 'qualified' };
  writer.startElement({ namespace: XSD_NAMESPACE, local: 'schema', prefix }, attributes);
  for (const [namespace, declared] of set.prefixes)
    if (namespace !== XML_NAMESPACE) writer.namespace(declared, namespace);
  if (set.grammar.version === '1.1')
    writer.attribute({ namespace: VERSIONING_NAMESPACE, local: 'minVersion', prefix: 'vc' }, '1.1');
  for (const child of children) writeNode(writer, child, prefix);
  return `${writer.endElement().close().trimEnd()}\n`;
}

function writeNode(writer: XmlWriter<string>, content: SchemaNode | string, prefix: string): void {
  if (typeof content === 'string') {
    writer.text(content);
    return;
  }
  writer.startElement({ namespace: XSD_NAMESPACE, local: content.name, prefix }, content.attributes);
  for (const declaration of content.namespaces ?? []) writer.namespace(...declaration);
  for (const child of content.children) writeNode(writer, child, prefix);
  writer.endElement();
}
