import { type ExpandedName, quote, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import { isGenerated } from '../generated-file.js';
import { checkConfig, invalidOption } from './check-options.js';
import type { Customization, GenerateOptions } from './options.js';
import type { Customizations } from './resolve-options.js';
import { customizationsIn } from './select.js';

/** The renames and adapters that shaped one module, as options whose keys are spelled in full. */
export type EpisodeRecord = Required<Pick<GenerateOptions, 'types' | 'properties'>>;

const LABEL = '// Customized: ';

/** The header line that tells later compilations how a namespace was customized, if it was. */
export function printEpisodeRecord({ types, properties }: Customizations, namespace: string): string | undefined {
  const isOwn = (name: ExpandedName) => splitExpandedName(name).namespace === namespace;
  const typeKey = (name: ExpandedName) => (isOwn(name) ? name : name.replace(`{${XSD_NAMESPACE}}`, 'xs:'));
  // The adapter of another namespace's simple type also serves this one's values.
  const ofTypes = [...types].flatMap(([name, customization]): [string, Customization][] => {
    const { adapter } = customization;
    return isOwn(name) ? [[name, customization]] : adapter ? [[typeKey(name), { adapter }]] : [];
  });
  const ofProperties = [...properties].flatMap(([type, changes]) =>
    isOwn(type)
      ? [...changes].map(([property, change]): [string, Customization] => [`${type}.${property}`, change])
      : [],
  );
  if (ofTypes.length + ofProperties.length === 0) return undefined;
  const record: EpisodeRecord = { types: Object.fromEntries(ofTypes), properties: Object.fromEntries(ofProperties) };
  // Nothing may end the comment or read as a directive.
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return LABEL + JSON.stringify(record).replace(/[^ -~]|=/g, escaped);
}

/** The record in an earlier module's text, with adapters as the new code has to import them. */
export function readEpisodeRecord(specifier: string, text: string): EpisodeRecord | undefined {
  const header = text.split(/\r?\n/, 3);
  const name = /^\/\/ (\S+)/.exec(header[0] ?? '')?.[1];
  if (name === undefined || !isGenerated({ name, text })) return undefined;
  const line = header.find((candidate) => candidate.startsWith(LABEL));
  const record = parseRecord(specifier, line?.slice(LABEL.length) ?? '{}');
  const rebased = (changes: GenerateOptions['types']) =>
    Object.fromEntries(
      customizationsIn(changes).map(([key, change]): [string, Customization] => {
        const { adapter } = change;
        if (typeof adapter !== 'object') return [key, change];
        return [key, { ...change, adapter: { ...adapter, from: seenFrom(specifier, adapter.from) } }];
      }),
    );
  return { types: rebased(record.types), properties: rebased(record.properties) };
}

function parseRecord(specifier: string, json: string): GenerateOptions {
  try {
    const record: unknown = JSON.parse(json);
    checkConfig(record);
    return record;
  } catch {
    throw invalidOption('episodes', `the header of ${quote(specifier)} is damaged. Generate it again.`);
  }
}

/** What the module at `specifier` imports as `from`, for whoever reaches that module by `specifier`. */
function seenFrom(specifier: string, from: string): string {
  if (!/^\.\.?\//.test(from)) return from;
  const steps: string[] = [];
  for (const step of [...specifier.split('/').slice(0, -1), ...from.split('/')]) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return (specifier.startsWith('.') && steps[0] !== '..' ? './' : '') + steps.join('/');
}

type Changes = Pick<Customizations, 'types' | 'properties'>;

/**
 * The config's changes along with those of an episode. The episode's own types stay as they were generated. Its
 * adapters for other types are defaults, so that a subtype has the values that its base has.
 */
export function withEpisode(own: Changes, earlier: Changes, namespace: string): Changes {
  const isSettled = (name: ExpandedName) => splitExpandedName(name).namespace === namespace;
  const requireSame = (key: string, asked: Customization, settled: Customization = {}) => {
    const spell = ({ name, adapter }: Customization) =>
      JSON.stringify([name, typeof adapter === 'object' ? [adapter.import, adapter.from] : adapter]);
    if (spell({ ...settled, ...asked }) === spell(settled)) return;
    throw invalidOption(key, 'it belongs to an episode, which was generated with other settings. Change it there.');
  };
  const types = new Map(own.types);
  for (const [name, asked] of own.types) if (isSettled(name)) requireSame(name, asked, earlier.types.get(name));
  for (const [type, changes] of own.properties) {
    if (!isSettled(type)) continue;
    for (const [name, asked] of changes) requireSame(`${type}.${name}`, asked, earlier.properties.get(type)?.get(name));
  }
  for (const [name, change] of earlier.types) types.set(name, { ...change, ...types.get(name) });
  return { types, properties: new Map([...own.properties, ...earlier.properties]) };
}
