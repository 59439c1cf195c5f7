import { didYouMean, fatalError, isWhiteSpace, prefixedName, quote, XML_NAMESPACE } from '@xml/core/internal';
import { attributeValue, type Node } from '@xml/xpath/internal';
import { errorAt, locationOf } from '../errors.js';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

const STYLESHEET = 'version! id extension-element-prefixes exclude-result-prefixes ...';

/** The attributes of each XSLT element. `!` marks one that is required, and `...` an element that has content. */
const ELEMENTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    'apply-imports': '',
    'apply-templates': 'select mode ...',
    attribute: 'name! namespace ...',
    'attribute-set': 'name! use-attribute-sets ...',
    'call-template': 'name! ...',
    choose: '...',
    comment: '...',
    copy: 'use-attribute-sets ...',
    'copy-of': 'select!',
    'decimal-format':
      'name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator',
    element: 'name! namespace use-attribute-sets ...',
    fallback: '...',
    'for-each': 'select! ...',
    if: 'test! ...',
    import: 'href!',
    include: 'href!',
    key: 'name! match! use!',
    message: 'terminate ...',
    'namespace-alias': 'stylesheet-prefix! result-prefix!',
    number: 'level count from value format lang letter-value grouping-separator grouping-size',
    otherwise: '...',
    output:
      'method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type',
    param: 'name! select ...',
    'preserve-space': 'elements!',
    'processing-instruction': 'name! ...',
    sort: 'select lang data-type order case-order',
    'strip-space': 'elements!',
    stylesheet: STYLESHEET,
    template: 'match name priority mode ...',
    text: 'disable-output-escaping ...',
    transform: STYLESHEET,
    'value-of': 'select! disable-output-escaping',
    variable: 'name! select ...',
    when: 'test! ...',
    'with-param': 'name! select ...',
  }).map(([name, attributes]) => [name, attributes.split(' ')]),
);

/** An element of a stylesheet, or a piece of its text. */
export type Content = Node | string;

/** The local name of an element in the XSLT namespace. */
export function xsltName(content: Content | undefined): string | undefined {
  return typeof content === 'object' && content.name.namespace === XSLT_NAMESPACE ? content.name.local : undefined;
}

export function isStylesheet(element: Node): boolean {
  return xsltName(element) === 'stylesheet' || xsltName(element) === 'transform';
}

export function isKnownElement(element: Node): boolean {
  return ELEMENTS.has(xsltName(element) ?? '');
}

/** The children as §3 and §3.4 leave them: no comments, no processing instructions, white space stripped. */
export function contentOf(element: Node): Content[] {
  const content: Content[] = [];
  let text = '';
  const endText = () => {
    if (text !== '' && (!isWhiteSpace(text) || preservesSpace(element))) content.push(text);
    text = '';
  };
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (child.kind === 'text') text += child.value;
    else if (child.kind === 'element') {
      endText();
      content.push(child);
    }
  }
  endText();
  return content;
}

function preservesSpace(element: Node): boolean {
  if (xsltName(element) === 'text') return true;
  for (let node: Node | undefined = element; node; node = node.parent) {
    const space = attributeValue(node, 'space', XML_NAMESPACE);
    if (space !== undefined) return space === 'preserve';
  }
  return false;
}

/** The children of an element that holds no text, and, if `allowed` is given, only those XSLT elements. */
export function elementsOf(parent: Node, allowed?: readonly string[]): Node[] {
  return contentOf(parent).flatMap((child) => {
    if (typeof child === 'string' && isWhiteSpace(child)) return [];
    if (typeof child === 'string' || allowed?.includes(xsltName(child) ?? '') === false) {
      throw misplaced(child, parent, allowed);
    }
    return child;
  });
}

export function misplaced(child: Content, parent: Node, allowed?: readonly string[]): Error {
  const expected = allowed ? ` Expected ${allowed.map((name) => `xsl:${name}`).join(' or ') || 'no elements'}.` : '';
  const where = `is not allowed at this place in ${prefixedName(parent.name)}.${expected}`;
  if (typeof child === 'string') return errorAt(parent, 'xslt-misplaced', `The text ${quote(child.trim())} ${where}`);
  const name = prefixedName(child.name);
  if (xsltName(child) === undefined || isKnownElement(child))
    return errorAt(child, 'xslt-misplaced', `${name} ${where}`);
  return errorAt(
    child,
    'xslt-unknown-element',
    `XSLT 1.0 has no ${name}.${didYouMean(child.name.local, ELEMENTS.keys())}`,
  );
}

/** The thing of this name among those that the stylesheet declares. */
export function declared<T>(known: ReadonlyMap<string, T>, kind: string, name: string, element?: Node): T {
  const found = known.get(name);
  if (found) return found;
  const message = `There is no ${kind} named ${quote(name)}.${didYouMean(name, known.keys())}`;
  throw fatalError('xslt-undeclared', message, element && locationOf(element));
}

export function missingAttribute(element: Node, local: string): Error {
  return errorAt(
    element,
    'xslt-missing-attribute',
    `${prefixedName(element.name)} needs the attribute ${quote(local)}.`,
  );
}

/** Checks which attributes an XSLT 1.0 element has, and that it is empty if it must be. */
export function checkElement(element: Node, forwardsCompatible: boolean): void {
  const rules = ELEMENTS.get(xsltName(element) ?? '');
  if (!rules) return;
  const owner = prefixedName(element.name);
  for (const { name } of forwardsCompatible ? [] : element.attributes) {
    const isKnown = rules.includes(name.local) || rules.includes(`${name.local}!`);
    if (name.namespace === XSLT_NAMESPACE || (name.namespace === '' && !isKnown)) {
      const suggestion = didYouMean(
        name.local,
        rules.map((rule) => rule.replace('!', '')),
      );
      throw errorAt(
        element,
        'xslt-unknown-attribute',
        `${owner} has no attribute ${quote(prefixedName(name))}.${suggestion}`,
      );
    }
  }
  for (const rule of rules) {
    if (rule.endsWith('!') && attributeValue(element, rule.slice(0, -1)) === undefined) {
      throw missingAttribute(element, rule.slice(0, -1));
    }
  }
  if (!rules.includes('...')) elementsOf(element, forwardsCompatible ? ['fallback'] : []);
}
