import { isName, isNameToken, isNcName, quote } from '@xml/core/internal';
import type { Declarations } from './declarations.js';
import { type AttributeDefinition, mixedNames } from './markup.js';

/** Checks the validity constraints of XML 1.0 §3 and §4 that concern the DTD alone, once all of it is known. */
export function checkDeclarations(declarations: Declarations, namespaces: boolean): void {
  for (const type of declarations.elementTypes.values()) {
    const repeated = firstRepeated(mixedNames(type) ?? []);
    if (repeated === undefined) continue;
    const message = `The mixed content of "${type.name}" lists "${repeated}" twice.`;
    declarations.violate('vc-no-duplicate-types', message, type.location);
  }
  for (const list of declarations.attributeLists.values()) {
    const firstOfType = new Map<string, string>();
    for (const definition of list.values()) {
      checkDefinition(definition, firstOfType.get(definition.type), declarations, namespaces);
      if (!firstOfType.has(definition.type)) firstOfType.set(definition.type, definition.name);
    }
  }
  for (const { name, notation, location } of declarations.unparsedEntities()) {
    if (declarations.notations.has(notation)) continue;
    const message = `The notation "${notation}" of the entity "${name}" is not declared.`;
    declarations.violate('vc-notation-declared', message, location);
  }
}

function checkDefinition(
  definition: AttributeDefinition,
  earlierOfType: string | undefined,
  declarations: Declarations,
  namespaces: boolean,
): void {
  const { element, name, type, values = [], value, location } = definition;
  const violate = (code: string, fault: string) =>
    declarations.violate(code, `The attribute "${name}" of "${element}" ${fault}.`, location);

  if (earlierOfType !== undefined && (type === 'ID' || type === 'NOTATION')) {
    const code = `vc-one-${type.toLowerCase()}-per-element-type`;
    violate(code, `has the type ${type}, and so has "${earlierOfType}"; only one may`);
  }
  const repeated = firstRepeated(values);
  if (repeated !== undefined) violate('vc-no-duplicate-tokens', `lists "${repeated}" twice`);
  if (type === 'NOTATION') {
    if (declarations.elementTypes.get(element)?.content === 'EMPTY') {
      violate('vc-no-notation-on-empty-element', 'has the type NOTATION, which an EMPTY element cannot have');
    }
    for (const notation of values.filter((listed) => !declarations.notations.has(listed))) {
      violate('vc-notation-attributes', `lists the notation "${notation}", which is not declared`);
    }
  }
  if (value === undefined) return;
  if (type === 'ID') {
    violate('vc-id-attribute-default', 'is an ID and has a default; expected #IMPLIED or #REQUIRED');
  } else if (!hasUsableDefault(definition, namespaces)) {
    const expected = values.length > 0 ? `one of ${values.join(', ')}` : `a value of the type ${type}`;
    violate(
      'vc-attribute-default-value-syntactically-correct',
      `has the default ${quote(value)}; expected ${expected}`,
    );
  }
}

/** Whether it has a default that fits its type (§3.3.1; Namespaces in XML §7 for the colon). */
export function hasUsableDefault({ type, values, value }: AttributeDefinition, namespaces: boolean): boolean {
  if (value === undefined || type === 'ID') return false;
  if (values) return values.includes(value);
  if (type === 'CDATA') return true;
  const fits = type.startsWith('NMTOKEN') ? isNameToken : namespaces ? isNcName : isName;
  return type.endsWith('S') ? value.split(' ').every(fits) : fits(value);
}

function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}
