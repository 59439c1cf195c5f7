import { AWKWARD_TEXTS, mutateText } from './mutate-text.js';
import type { Random } from './random.js';

/** An element as it is spelled. Unlike a DOM it keeps references and a DOCTYPE, and can hold what is malformed. */
interface Tag {
  name: string;
  readonly attributes: Map<string, string>;
  children: (Tag | string)[];
}

const PIECE =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>|<\/[^>]*>|<(?:"[^"]*"|'[^']*'|[^>"'])*>|[^<]+/gs;
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const INSERTS = [' ', 'text', '<!---->', '<?p?>', '<![CDATA[]]>', '<![CDATA[ ]]>', '&#32;', '&#13;', '&lt;'];

function read(text: string): Tag {
  const top: Tag = { name: '', attributes: new Map(), children: [] };
  const open = [top];
  for (const [piece] of text.matchAll(PIECE)) {
    const name = /^<([^\s!?/>]+)/.exec(piece)?.[1];
    if (piece.startsWith('</')) open.pop();
    else if (name === undefined) open.at(-1)?.children.push(piece);
    else {
      const tag: Tag = { name, attributes: new Map(), children: [] };
      for (const [, key = '', , value = ''] of piece.matchAll(/\s([^\s=]+)\s*=\s*(["'])(.*?)\2/gs)) {
        tag.attributes.set(key, value);
      }
      open.at(-1)?.children.push(tag);
      if (!piece.endsWith('/>')) open.push(tag);
    }
  }
  return top;
}

function write(node: Tag | string): string {
  if (typeof node === 'string') return node;
  const content = node.children.map(write).join('');
  if (node.name === '') return content;
  const attributes = [...node.attributes].map(([name, value]) => ` ${name}="${value.replaceAll('"', '&quot;')}"`);
  return `<${node.name}${attributes.join('')}${content ? `>${content}</${node.name}>` : '/>'}`;
}

interface Site {
  readonly tag: Tag;
  readonly parent: Tag;
}

function sitesIn(parent: Tag): Site[] {
  return parent.children.flatMap((tag) => (typeof tag === 'string' ? [] : [{ tag, parent }, ...sitesIn(tag)]));
}

function textOf({ children }: Tag): string {
  return children.filter((child) => typeof child === 'string').join('');
}

/** Changes the elements, attributes and values of a document, with parts from the donor. Most results are well-formed. */
export function mutateMarkup(text: string, donor: string, random: Random): string {
  const top = read(text);
  const donors = sitesIn(read(donor));
  for (let left = random.few(); left > 0; left--) {
    const sites = sitesIn(top);
    if (sites.length > 0) random.pick(random.oneIn(2) ? OF_VALUES : OF_ELEMENTS)(random.pick(sites), donors, random);
  }
  return write(top);
}

type Mutation = (site: Site, donors: readonly Site[], random: Random) => unknown;

/** Mostly a donor that is like the site, since its parts are the likeliest to fit. */
function donorLike(donors: readonly Site[], random: Random, isAlike: (site: Site) => boolean): Tag {
  const alike = donors.filter(isAlike);
  return structuredClone(random.pick(alike.length > 0 && !random.oneIn(6) ? alike : donors).tag);
}

function replace({ tag, parent }: Site, ...nodes: (Tag | string)[]): void {
  if (parent.name !== '') parent.children.splice(parent.children.indexOf(tag), 1, ...nodes);
}

function insert({ children }: Tag, node: Tag | string, random: Random): void {
  children.splice(random.below(children.length + 1), 0, node);
}

function changed(value: string, other: string, random: Random): string {
  return random.pick([
    () => other,
    () => random.pick(AWKWARD_TEXTS),
    () => mutateText(value, [value, other], random),
  ])();
}

const OF_ELEMENTS: readonly Mutation[] = [
  (site) => replace(site),
  (site) => replace(site, site.tag, structuredClone(site.tag)),
  (site) => replace(site, ...site.tag.children),
  (site) => replace(site, { ...structuredClone(site.tag), children: [site.tag] }),
  ({ tag }) => tag.children.splice(0),
  (site, _, random) => {
    replace(site);
    if (site.parent.name !== '') insert(site.parent, site.tag, random);
  },
  ({ tag }, donors, random) =>
    insert(
      tag,
      donorLike(donors, random, ({ parent }) => parent.name === tag.name),
      random,
    ),
  (site, donors, random) =>
    replace(
      site,
      donorLike(donors, random, ({ parent }) => parent.name === site.parent.name),
    ),
  (site, donors, random) => {
    site.tag.name = donorLike(donors, random, ({ parent }) => parent.name === site.parent.name).name;
  },
  ({ tag }, _, random) => insert(tag, random.pick(INSERTS), random),
];

const changeAttribute: Mutation = ({ tag: { attributes } }, donors, random) => {
  if (attributes.size === 0) return;
  const [name, value] = random.pick([...attributes]);
  const other = donorLike(donors, random, ({ tag }) => tag.attributes.has(name)).attributes.get(name) ?? '';
  attributes.set(name, random.oneIn(2) ? other : changed(value, other, random));
};

const changeText: Mutation = ({ tag }, donors, random) => {
  if (tag.children.some((child) => typeof child !== 'string'))
    return changeAttribute({ tag, parent: tag }, donors, random);
  tag.children = [changed(textOf(tag), textOf(random.pick(donors).tag), random)];
  return undefined;
};

const borrowAttribute: Mutation = ({ tag }, donors, random) => {
  const { attributes } = donorLike(donors, random, (site) => site.tag.name === tag.name);
  if (attributes.size > 0) tag.attributes.set(...random.pick([...attributes]));
};

const OF_VALUES: readonly Mutation[] = [
  changeAttribute,
  changeAttribute,
  changeAttribute,
  changeText,
  changeText,
  borrowAttribute,
  borrowAttribute,
  ({ tag: { attributes } }, _, random) => attributes.delete(random.pick(['', ...attributes.keys()])),
  ({ tag }, _, random) => {
    if (tag.name.startsWith('xs')) return;
    const type = random.pick(['string', 'token', 'int', 'decimal', 'QName', 'date', 'anyType', 'anySimpleType']);
    tag.attributes.set('xmlns:xsi', XSI).set('xmlns:xs', 'http://www.w3.org/2001/XMLSchema');
    if (random.oneIn(2)) tag.attributes.set('xsi:type', `xs:${type}`);
    else tag.attributes.set('xsi:nil', random.pick(['true', 'false']));
    if (random.oneIn(2)) tag.children = [];
  },
];
