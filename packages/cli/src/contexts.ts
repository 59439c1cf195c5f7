import { type Context, createContext, type ElementHandle } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import { expandedName } from '@xml/core/internal';
import { countOf, UsageError, type Values } from './frame/command.js';
import { loadSchemas, schemaOptions } from './schemas.js';

/** The options of the commands that convert between XML and JSON. */
export const contextOptions = {
  schema: { short: 's', value: 'XSD', repeats: true, help: 'A schema of the document. Required; may be repeated.' },
  element: { value: 'NAME', help: 'The root, as local or {namespace}local. The JSON is then its bare value.' },
  indent: { value: 'N', help: 'Indent by N spaces, or by "tab"; 0 writes one line. Default: 2.' },
  ...schemaOptions,
} as const;

interface Conversion {
  readonly context: Context;
  readonly element: ElementHandle | undefined;
  readonly indent: number | string;
}

export async function loadContext(settings: Values<typeof contextOptions>): Promise<Conversion> {
  const { schema: paths = [], element } = settings;
  if (paths.length === 0) throw new UsageError('Name the schema with --schema.');
  const indent = settings.indent === 'tab' ? '\t' : (countOf('indent', settings.indent, 0) ?? 2);
  const context = createContext(bindingsFromSchema((await loadSchemas(paths, settings)).schema));
  return { context, indent, element: element === undefined ? undefined : findElement(context, element) };
}

function findElement(context: Context, name: string): ElementHandle {
  const names = name.startsWith('{')
    ? [name.replace('{}', '')]
    : context.namespaces.map((namespace) => expandedName(namespace, name));
  const [found, another] = names.flatMap((candidate) => context.element(candidate) ?? []);
  if (another) throw new UsageError(`Several namespaces have an element ${name}. Write it as {namespace}${name}.`);
  if (!found) throw new UsageError(`The schema has no global element ${name}.`);
  return found;
}
