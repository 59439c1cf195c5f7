import type { Input } from '@xml/core';

export function times(count: number, piece: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join('');
}

/** A document that never ends, so only a limit can end the reading of it. */
function endless(start: string, piece: (index: number) => string): () => Input {
  function* content() {
    yield start;
    for (let index = 0; ; index++) yield piece(index);
  }
  return () => ({ systemId: 'endless.xml', content: content() });
}

const FILLER = 'x'.repeat(65_536);
const filler = () => FILLER;
const LAUGHS = `<!ENTITY e0 "ha">${times(30, (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`)}`;
const PARAMETER_LAUGHS = `<!ENTITY % p0 "<!---->">${times(30, (n) => `<!ENTITY % p${n + 1} "&#37;p${n};&#37;p${n};">`)}`;

/** Documents past a limit of the parser, each named after that limit. */
export const PAST_A_LIMIT: Readonly<Record<string, () => Input>> = {
  depth: endless('', () => '<a>'),
  attributes: endless('<a', (index) => ` b${index}=""`),
  'attributes, as namespaces': endless('<a', (index) => ` xmlns:p${index}="urn:p"`),
  nameLength: () => `<${'a'.repeat(10_001)}/>`,
  'tokenLength, of a value': endless('<a b="', filler),
  'tokenLength, of a comment': endless('<a><!--', filler),
  'tokenLength, of an instruction': endless('<a><?p ', filler),
  'tokenLength, of a DOCTYPE': endless('<!DOCTYPE a [', () => `<!--${FILLER}-->`),
  textLength: endless('<a>', filler),
  'textLength, of CDATA': endless('<a><![CDATA[', filler),
  'textLength, of brackets in CDATA': endless('<a><![CDATA[', () => ']'.repeat(65_536)),
  'textLength, of references': endless('<a>', () => '&amp;'.repeat(13_000)),
  entityExpansion: () => `<!DOCTYPE a [${LAUGHS}]><a>&e30;</a>`,
  'entityExpansion, in a value': () => `<!DOCTYPE a [${LAUGHS}]><a b="&e30;"/>`,
  'entityExpansion, of elements': () => `<!DOCTYPE a [${LAUGHS.replace('"ha"', '"<a/>"')}]><a>&e30;</a>`,
  'entityExpansion, of one long entity': endless(`<!DOCTYPE a [<!ENTITY e "${FILLER}">]><a>`, () => '&e;'),
  'entityExpansion, of defaults': endless(
    `<!DOCTYPE a [<!ATTLIST a${times(5000, (n) => ` b${n} CDATA ""`)}>]><a>`,
    () => '<a/>',
  ),
  'entityExpansion, of parameter entities': () => `<!DOCTYPE a [${PARAMETER_LAUGHS}%p30;]><a/>`,
};

const nested = (depth: number, tag: (level: number) => string) => times(depth, tag) + '</a>'.repeat(depth);
const repeated = (piece: string) => `<a>${piece.repeat(8)}</a>`;

/** Documents that come up to a limit, or are merely long, at a `share` of 1. */
export const WITHIN_THE_LIMITS: Readonly<Record<string, (share: number) => string>> = {
  deep: (share) => repeated(nested(2040 * share, () => '<a>')),
  // Finding a prefix takes a step for each open element that declares one, so here the depth stays at the limit.
  'deep with prefixes': (share) =>
    `<a>${nested(2040, (level) => `<a xmlns:p${level}="urn:${level}" p0:b="">`).repeat(8 * share)}</a>`,
  'deep and unknown': (share) => repeated(`<b xmlns="urn:b">${nested(2040 * share, () => '<a>p:q')}</b>`),
  attributes: (share) => repeated(`<a${times(10_000 * share, (index) => ` b${index}="1"`)}/>`),
  prefixes: (share) => repeated(`<a${times(5000 * share, (n) => ` xmlns:p${n}="urn:${n}" p${n}:b="p${n}:c"`)}/>`),
  'prefixes over many children': (share) =>
    `<a${times(8000 * share, (n) => ` xmlns:p${n}="urn:${n}"`)}>${'<p0:b xmlns:q="urn:q">p1:c</p0:b>'.repeat(8000 * share)}</a>`,
  names: (share) => `<a xmlns:p="urn:p">${times(40_000 * share, (index) => `<p:b${index}/>`)}</a>`,
  siblings: (share) => `<a>${'<a/>x'.repeat(40_000 * share)}</a>`,
  references: (share) => `<a b="${'&lt;'.repeat(200_000 * share)}">${'&amp;'.repeat(1e6 * share)}</a>`,
  'line ends': (share) => `<a b="${'x\r\n'.repeat(200_000 * share)}">${'x\r\n'.repeat(1e6 * share)}</a>`,
  sections: (share) => `<a>${'<![CDATA[]]]]>x<!---->'.repeat(40_000 * share)}</a>`,
  entities: (share) =>
    `<!DOCTYPE a [${times(40_000 * share, (n) => `<!ENTITY e${n} "x">`)}]><a>${times(40_000 * share, (n) => `&e${n};`)}</a>`,
};
