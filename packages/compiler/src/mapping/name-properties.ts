import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { camelCase, suffixFrom } from '../naming/identifiers.js';
import { namespaceLabels } from '../naming/namespace-labels.js';
import { type NameRequest, Scope } from '../naming/scope.js';

/** What a property holds. */
export type Role =
  { readonly kind: 'element' | 'attribute'; readonly name: ExpandedName } | { readonly kind: keyof typeof UNNAMED };

/** The properties of a type and of its ancestors, by a key that means the same in all of them. */
export type PropertyNames = ReadonlyMap<string, string>;

const UNNAMED = {
  text: { preferred: 'value', rank: 0, suffixes: ['Text'] },
  mixed: { preferred: 'content', rank: 0, suffixes: ['Mixed'] },
  group: { preferred: 'content', rank: 30, suffixes: [] },
  wildcard: { preferred: 'any', rank: 30, suffixes: [] },
  openContent: { preferred: 'openContent', rank: 30, suffixes: [] },
  attributeWildcard: { preferred: 'otherAttributes', rank: 30, suffixes: [] },
} as const;

/** An absent property with such a name would read as present. Listed, so that the output is the same on any engine. */
export const OBJECT_MEMBERS: readonly string[] = [
  'constructor',
  'hasOwnProperty',
  'isPrototypeOf',
  'propertyIsEnumerable',
  'toLocaleString',
  'toString',
  'valueOf',
  '__proto__',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
];

/**
 * Names the properties of a type in `namespace`. What the base has named keeps its name, and no name of the base
 * gets another meaning. Gives the name of each role, and the names for derived types to start from.
 */
export function nameProperties<Named extends Role>(
  roles: readonly Named[],
  namespace: string,
  inherited: PropertyNames,
): { names: Map<Named, string>; bequeathed: PropertyNames } {
  const counts = new Map<string, number>();
  const keyed = roles.map((role) => {
    // Mixed content and a repeating group stand in for each other in a restriction.
    const identity = 'name' in role ? `${role.kind} ${role.name}` : role.kind === 'mixed' ? 'group' : role.kind;
    const ordinal = counts.get(identity) ?? 0;
    counts.set(identity, ordinal + 1);
    return { role, ordinal, key: `${ordinal} ${identity}` };
  });
  const requests = keyed
    .filter(({ key }) => !inherited.has(key))
    .map(({ role, ordinal, key }): NameRequest<string> => {
      if (!('name' in role)) return { key, ...UNNAMED[role.kind] };
      return { key, ...requestFor(role.kind, role.name, ordinal, namespace) };
    });
  const bequeathed = new Map([
    ...inherited,
    ...new Scope([...OBJECT_MEMBERS, ...inherited.values()]).claimAll(requests),
  ]);
  return { names: new Map(keyed.map(({ role, key }) => [role, bequeathed.get(key) ?? key])), bequeathed };
}

function requestFor(
  kind: 'element' | 'attribute',
  name: ExpandedName,
  ordinal: number,
  home: string,
): Omit<NameRequest<string>, 'key'> {
  const { namespace, local } = splitExpandedName(name);
  const preferred = camelCase(local);
  const foreign = namespace !== '' && namespace !== home;
  // Ranking by spelling and namespace, not by position, keeps names as they are when a schema is reordered.
  const rank =
    (kind === 'element' ? 10 : 20) + (ordinal > 0 ? 4 : 0) + (foreign ? 2 : 0) + (preferred === local ? 0 : 1);
  const labels = foreign ? namespaceLabels(namespace).map(suffixFrom) : [];
  if (kind === 'attribute') return { preferred, rank, suffixes: [...labels.slice(0, 1), 'Attribute'] };
  if (ordinal > 0) return { preferred, rank, suffixes: OBJECT_MEMBERS.includes(preferred) ? ['Element'] : [] };
  return { preferred, rank, suffixes: [...labels, 'Element'] };
}
