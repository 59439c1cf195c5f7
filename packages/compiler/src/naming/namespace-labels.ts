import { XML_NAMESPACE, XSD_NAMESPACE } from '@xml/core/internal';

const WELL_KNOWN = new Map([
  ['', 'no-namespace'],
  [XML_NAMESPACE, 'xml'],
  [XSD_NAMESPACE, 'xsd'],
]);
const SAYS_NOTHING = /^(?:https?|urn|www|xsd|xml|xmlns|ns|schemas?|namespaces?|main|wsdl|v?[\d._-]+|.)$/i;
const LONGEST_LABEL = 60;

/** The telling parts of a namespace name, last first, each in kebab case. */
function partsOf(namespace: string): string[] {
  return namespace
    .replace(/^(\w+:\/\/)(?:www\.)?([^/]+?)\.[a-z]+(?=[/:]|$)/i, '$1$2')
    .split(/[/:#?]+/)
    .map((part) => part.replace(/\.(?:xsd|dtd|wsdl)$/i, ''))
    .filter((part) => !SAYS_NOTHING.test(part))
    .map(kebabCase)
    .filter((part) => part !== '')
    .reverse();
}

function kebabCase(text: string): string {
  const words = text.replace(/([a-z])([A-Z])/g, '$1-$2').match(/[a-z\d]+/gi) ?? [];
  return words.join('-').toLowerCase().slice(0, LONGEST_LABEL).replace(/-$/, '');
}

/**
 * Short labels for a namespace, best first: `urn:example:music` gives `music`, then `example-music`. They depend on
 * the namespace alone, and are fit for file names.
 */
export function namespaceLabels(namespace: string): [string, ...string[]] {
  const known = WELL_KNOWN.get(namespace);
  if (known) return [known];
  const [last, before] = partsOf(namespace);
  if (last === undefined) return [kebabCase(namespace) || 'namespace'];
  const version = /[/:](v?\d[\d./_-]*)#?$/.exec(namespace)?.[1];
  return [last, ...(version ? [`${last}-${kebabCase(version)}`] : []), ...(before ? [`${before}-${last}`] : [])];
}
