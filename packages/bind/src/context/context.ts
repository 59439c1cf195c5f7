import { type Location, type QName, XmlError } from '@xml/core';
import { expandedName, fatalError, isNcName, splitExpandedName } from '@xml/core/internal';
import type { CompiledGrammar, CompiledType } from '@xml/grammar/internal';
import { Serializer } from '@xml/writer/internal';
import { Mapping } from '../mapping/mapping.js';
import { createMarshaller, type Marshaller, namedRoot, rootOf } from '../marshal/marshaller.js';
import type { MarshalOptions, ValueDiagnostic, ValueValidationResult } from '../marshal/options.js';
import { Traversal } from '../marshal/traversal.js';
import type { Bindings } from '../model/bindings.js';
import { ElementHandle, isQName } from '../model/handles.js';
import { type AnyElement, isData } from '../model/values.js';
import type { UnmarshalOptions } from '../unmarshal/options.js';
import { Reading } from '../unmarshal/reading.js';
import { createUnmarshaller, type Unmarshaller } from '../unmarshal/unmarshaller.js';
import type { ContextOptions } from './options.js';

/** Bindings, ready to use. Make one and share it: it is immutable, and prepares each type on first use. */
export interface Context {
  createUnmarshaller(options?: UnmarshalOptions): Unmarshaller;
  createMarshaller(options?: MarshalOptions): Marshaller;
  /** Checks a value as marshalling would, and writes nothing. An invalid value is a result, not an exception. */
  validate(value: unknown, element: ElementHandle, options?: MarshalOptions): ValueValidationResult;
  /** The same for an element that brings its name. */
  validate(element: AnyElement): ValueValidationResult;
  /** The namespaces of its global elements and types, `''` standing for none. */
  readonly namespaces: readonly string[];
  /** The handle of a global element. A string is `{namespace}local`, or `local` for no namespace. */
  element(name: QName | string): ElementHandle | undefined;
  /**
   * The element of a `{ name, value }`, of an instance whose class has a global element, or of an object that was
   * read as a root, as a record or with `locations`.
   */
  elementNameOf(value: unknown): QName | undefined;
  /** The type of the same kinds of value and of any object with a `$type`. An anonymous type has no name. */
  typeNameOf(value: unknown): QName | undefined;
  /** Where the start tag of an object was. Those below a root or record need the option `locations`. */
  locationOf(value: object): Location | undefined;
}

type Part = Bindings | readonly Bindings[];

const mappings = /* @__PURE__ */ new WeakMap<Context, Mapping>();

/**
 * Makes a context of one or more bindings, with all that they import.
 *
 * @throws XmlError `bind-clash` if two of them define one name in different ways.
 */
export function createContext(...bindings: Part[]): Context;
export function createContext(...bindingsAndOptions: [...Part[], ContextOptions]): Context;
export function createContext(...parts: (Part | ContextOptions)[]): Context {
  // Bindings and options have no field in common, so each argument can be read as both.
  const all = parts.flat() as (Bindings & ContextOptions)[];
  if (!all.every(isPart))
    throw fatalError('bind-invalid-model', 'Expected the `bindings` that generated code exports.');
  const mapping = new Mapping(all, Object.assign({}, ...all));
  mapping.specimen = new Reading(mapping, {}, {});
  const { grammar, components, origins } = mapping;

  const typeOf = (value: unknown): CompiledType | undefined => {
    if (!isData(value)) return undefined;
    const known = mapping.typeOfInstance(value) ?? origins.get(value)?.type;
    if (typeof value.$type === 'string') return known ?? mapping.typeNamed(grammar.type(), value.$type);
    return (
      known ??
      (isQName(value.name) && 'value' in value ? (typeOf(value.value) ?? mapping.useNamed(value.name).type) : undefined)
    );
  };

  const context: Context = Object.freeze({
    createUnmarshaller: (options?: UnmarshalOptions) => createUnmarshaller(mapping, options),
    createMarshaller: (options?: MarshalOptions) => createMarshaller(mapping, options),
    validate(value: unknown, element?: ElementHandle, options: MarshalOptions = {}) {
      const root = element ? rootOf(mapping, value, element) : namedRoot(mapping, value);
      try {
        // The writer has checks of its own, for the names in trees.
        const serializer = new Serializer(() => {}, { version: options.version });
        new Traversal(mapping, options, root, serializer, () => serializer).run();
        return { valid: true, diagnostics: [] };
      } catch (error) {
        if (!(error instanceof XmlError && error.diagnostics.every(isValueDiagnostic))) throw error;
        return { valid: false, diagnostics: error.diagnostics.filter(isValueDiagnostic) };
      }
    },
    get namespaces() {
      const names = [...components.elements.keys(), ...components.types.keys()];
      return [...new Set(names.map((name) => splitExpandedName(name).namespace))];
    },
    element(name: QName | string) {
      const element = grammar.element(typeof name === 'string' ? name : expandedName(name.namespace, name.local));
      return element && new ElementHandle({ ...element.name });
    },
    elementNameOf(value: unknown) {
      if (!isData(value)) return undefined;
      const origin = origins.get(value);
      const type = mapping.typeOfInstance(value);
      if (origin || !type) return origin ? { ...origin.element } : isQName(value.name) ? value.name : undefined;
      const global = [...components.elements.values()].find((element) => element.type === type.name);
      return global && splitExpandedName(global.element);
    },
    typeNameOf(value: unknown) {
      const name = splitExpandedName(typeOf(value)?.name ?? '');
      return isNcName(name.local) ? name : undefined;
    },
    locationOf: (value: object) => origins.get(value)?.location,
  });
  mappings.set(context, mapping);
  return context;
}

/** What has `bindings` is a whole generated module. */
function isPart(part: unknown): boolean {
  return isData(part) && !part.bindings;
}

function isValueDiagnostic(diagnostic: object): diagnostic is ValueDiagnostic {
  return 'keys' in diagnostic;
}

/** The inside of a context. */
export function mappingOf(context: Context): Mapping {
  const mapping = mappings.get(context);
  if (mapping) return mapping;
  throw fatalError('bind-invalid-model', 'Expected a context that createContext made.');
}

/** All that other packages see of a context. The build cannot shorten a name that they could reach. */
export function compiledGrammarOf(context: Context): CompiledGrammar {
  return mappingOf(context).grammar;
}
