import type { ParticleBinding } from '@xml/bind/internal';
import { splitExpandedName } from '@xml/core/internal';
import { childrenOf, isGroup, particlesIn } from '../mapping/particles.js';
import { dataKey, needsEngine } from '../mapping/plain-data.js';
import { complexTypesOf } from '../mapping/types.js';
import { camelCase, suffixFrom } from '../naming/identifiers.js';
import type { ModuleScope } from './module-scope.js';
import { bracketed, INDENT, indent, propertyKey, stringLiteral, WIDTH } from './text.js';

/** The fields whose strings are expanded names. */
const NAME_FIELDS = new Set(
  `element ref attribute type complexType simpleType base text restricts list union substitutes name refer notations
  notNames qualified steps`.split(/\s+/),
);

/** Fields that come first, in this order, so that a node starts by saying what it is. */
const LEADING_FIELDS =
  `version prefixes complexType simpleType element ref attribute any base derivation restricts type min max
  required property repeated tagged`.split(/\s+/);

/** Data shorter than this is clearer in place than behind a constant. */
const WORTH_SHARING = 120;

/** From this many particles on, a content model is made on first use. Compiling them all would slow the import. */
const WORTH_DEFERRING = 6;

/** Data that stands in several places of a module. */
interface Shared {
  readonly preferredName: string;
  readonly annotation: string;
  uses: number;
  name?: string;
}

/** The constants for repeated data, then the `bindings` of a module. */
export function printBindings(scope: ModuleScope): string[] {
  const { bindings } = scope.module;
  const printer = new DataPrinter(scope, findShared(scope));
  const fields = printer.fields(bindings, 1);
  if (needsEngine(bindings)) fields.push(`engine: ${scope.engine()}`);
  const doc = '/** The grammar of this namespace, and where its values stand in objects. */';
  return [...printer.constants, `${doc}\nexport const bindings: xml.Bindings = ${bracketed('{', fields, '}')};`];
}

/** Named groups and inherited parts are copies in the bindings. This finds them again, by each copy. */
function findShared({ module, program }: ModuleScope): Map<unknown, Shared> {
  const byKey = new Map<string, Shared>();
  const byNode = new Map<unknown, Shared>();
  const adapterKey = (nodes: readonly object[]) =>
    program.adapters.ofNode.size === 0 ? '' : dataKey(nodes.map((node) => program.adapters.ofNode.get(node)));
  /** Whether what lies inside is worth a look: it is not in a repeat, nor too small. */
  const visit = (node: object, parts: readonly object[], preferredName: string, annotation: string): boolean => {
    const data = dataKey(node);
    if (data.length < WORTH_SHARING || data.replace(/"\{[^"]*\}/g, '"').length < WORTH_SHARING) return false;
    const key = data + adapterKey(parts);
    const shared = byKey.get(key) ?? { preferredName, annotation, uses: 0 };
    byKey.set(key, shared);
    byNode.set(node, shared);
    return ++shared.uses === 1;
  };
  const types = complexTypesOf(module.bindings);
  // Bases go first, so that a constant is named after the type that it comes from.
  const depths = new Map(types.map((type) => [type, program.hierarchy.lineageOf(type).length]));
  for (const type of types.toSorted((a, b) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0))) {
    const owner = camelCase(module.typeNames.get(`type ${type.complexType}`) ?? '');
    const { attributes, content } = type;
    if (attributes && visit(attributes, attributes, `${owner}Attributes`, 'readonly xml.AttributeBinding[]')) {
      for (const use of attributes) visit(use, [use], `${camelCase(use.property)}Attribute`, 'xml.AttributeBinding');
    }
    const pending = content ? [content] : [];
    for (const particle of pending) {
      const name = owner + (particle === content ? 'Content' : `${suffixFrom(particle.property ?? '')}Particle`);
      if (visit(particle, particlesIn(particle), name, 'xml.ParticleBinding') && isGroup(particle)) {
        for (const child of childrenOf(particle)) pending.push(child);
      }
    }
  }
  return byNode;
}

/** Prints plain data as literals. */
class DataPrinter {
  readonly constants: string[] = [];
  readonly #scope: ModuleScope;
  readonly #shared: ReadonlyMap<unknown, Shared>;

  constructor(scope: ModuleScope, shared: ReadonlyMap<unknown, Shared>) {
    this.#scope = scope;
    this.#shared = shared;
  }

  fields(node: object, depth: number, deferred?: ParticleBinding): string[] {
    const position = (key: string) =>
      LEADING_FIELDS.includes(key) ? LEADING_FIELDS.indexOf(key) : LEADING_FIELDS.length;
    const fields = Object.entries(node)
      .filter(([key, value]) => key !== 'documentation' && value !== undefined)
      .sort(([a], [b]) => position(a) - position(b))
      .map(([key, value]) =>
        value === deferred
          ? `${key}() {\n${INDENT}return ${indent(this.#value(value, false, depth + 1, 7)).trimStart()};\n}`
          : `${propertyKey(key)}: ${this.#value(value, NAME_FIELDS.has(key), depth, key.length + 2)}`,
      );
    const { ofNode, ofText } = this.#scope.program.adapters;
    const [adapter, textAdapter] = [ofNode.get(node), ofText.get(node)];
    if (adapter) fields.push(`adapter: ${this.#scope.adapter(adapter)}`);
    if (textAdapter) fields.push(`textConversion: { adapter: ${this.#scope.adapter(textAdapter)} }`);
    return fields;
  }

  #value(value: unknown, isName: boolean, depth: number, lead: number): string {
    if (typeof value === 'string') {
      const isExpanded =
        isName && value.startsWith('{') && splitExpandedName(value).namespace !== '' && value.includes('}');
      return isExpanded ? this.#scope.expandedName(value) : stringLiteral(value);
    }
    if (typeof value !== 'object' || value === null) return String(value);
    const shared = this.#shared.get(value);
    if (!shared || shared.uses === 1) return this.#literal(value, isName, depth, lead);
    if (shared.name === undefined) {
      shared.name = this.#scope.claim(shared.preferredName);
      const head = `const ${shared.name}: ${shared.annotation} = `;
      const literal = this.#literal(value, isName, 0, head.length);
      this.constants.push(`${head}${literal};`);
    }
    return shared.name;
  }

  #literal(value: object, isName: boolean, depth: number, lead: number): string {
    const room = WIDTH - depth * INDENT.length - lead - 1;
    if (Array.isArray(value)) {
      const items = value.map((item) => this.#value(item, isName, depth + 1, 0));
      return bracketed('[', items, ']', room);
    }
    const deferred = this.#deferredContent(value);
    const literal = bracketed('{', this.fields(value, depth + 1, deferred), '}', room);
    return deferred ? `xml.deferred(${literal})` : literal;
  }

  /** The content model of a complex type, if it is long and no constant holds it. */
  #deferredContent({ content }: { content?: ParticleBinding }): ParticleBinding | undefined {
    const isConstant = (this.#shared.get(content)?.uses ?? 1) > 1;
    return !isConstant && particlesIn(content).length >= WORTH_DEFERRING ? content : undefined;
  }
}
