import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileXPath, parseTree, parseTreeAsync, type XmlNode } from './index.js';

const DOCUMENT = `<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED>]>
<r xmlns:p="urn:p" xml:lang="en-GB"><a id="x" n="1">one<b>2</b></a><!--c--><a id="y" n="3"><b>4</b><b>5</b></a><?pi d?><p:c p:k="v">t<![CDATA[u]]></p:c><div>8</div></r>`;
const root = parseTree(DOCUMENT);
const namespaces = { q: 'urn:p' };
const label = (node: XmlNode) => node.name.local || node.stringValue;
const failure = (code: string) => expect.objectContaining({ name: 'XmlError', code });

describe('values', () => {
  it.each<[string, string | number | boolean]>([
    ['1 + 2 * 3 - -4 div 2', 9],
    ['-5 mod 2', -1],
    ['r/div div r/div * 3', 3],
    ['--"3"', 3],
    ['string(1 div 0)', 'Infinity'],
    ['string(-0)', '0'],
    ['string(1000000 * 1000000 * 1000000 * 1000000)', '1000000000000000000000000'],
    ['string(0.00000012)', '0.00000012'],
    ['number("1e3")', Number.NaN],
    ['number(" -.5 ")', -0.5],
    ['round(-0.5)', -0],
    ['substring("12345", 1.5, 2.6)', '234'],
    ['substring("12345", -1 div 0, 1 div 0)', ''],
    ['substring("a😀b", 2, 1)', '😀'],
    ['string-length("a😀b")', 3],
    ['translate("--aaa😀", "a😀a-", "AxB")', 'AAAx'],
    ['normalize-space(" a \n b\u00a0")', 'a b\u00a0'],
    ['substring-before("abc", "x")', ''],
    ['substring-after("abc", "")', 'abc'],
    ['sum(//b)', 11],
    ['count(id("y x y"))', 2],
    ['name(//q:c/@*)', 'p:k'],
    ['string(//q:c/text())', 'tu'],
    ['boolean(//b[lang("EN")])', true],
    ['boolean(//b[lang("e")])', false],
    ['//b = 4 and //b != 4', true],
    ['//b < //@n', true],
    ['//b < //a[1]/@n', false],
    ['//none != //b', false],
    ['//none = false()', true],
    ['"1.0" = 1', true],
    ['string(//div/preceding::b)', '2'],
  ])('%s', (expression, expected) => {
    expect(compileXPath(expression, { namespaces }).evaluate(root)).toBe(expected);
  });

  it('reads back any number that it spells', () => {
    const roundTrip = compileXPath('number(string($n)) = $n');
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(finite, (n) => roundTrip.boolean(root, { variables: { n } })),
      { seed: 1 },
    );
  });
});

describe('paths', () => {
  it.each([
    ['r/node()', 'a c a pi c div'],
    ['//b[1]/text()', '2 4'],
    ['(//b)[last()]/text()', '5'],
    ['//b[position() < 2]/text()', '2 4'],
    ['//div/preceding-sibling::*[2]/@id', 'id'],
    ['//b/ancestor::*', 'r a a'],
    ['//a[2]/@n/following::b/text()', '4 5'],
    ['//a[2]/@n/preceding::text()', 'one 2'],
    ['//div | //@n | r', 'r n n div'],
    ['r/namespace::* | r/@* | r', 'r xml p lang'],
    ['//processing-instruction("pi") | //comment()', 'c pi'],
    ['//q:*', 'c'],
  ])('%s', (expression, expected) => {
    expect(compileXPath(expression, { namespaces }).select(root).map(label).join(' ')).toBe(expected);
  });

  it('gives unprefixed element names the namespace of the empty prefix', () => {
    expect(compileXPath('/a/@b', { namespaces: { '': 'urn:a' } }).string('<a xmlns="urn:a" b="1"/>')).toBe('1');
  });

  it('visits a sibling once however many origins reach it', () => {
    let visits = 0;
    const path = compileXPath('r/a/following-sibling::a[not(not(visit()))]', { functions: { visit: () => ++visits } });
    expect(path.select(`<r>${'<a/>'.repeat(500)}</r>`)).toHaveLength(499);
    expect(visits).toBe(499);
  });

  it('stops walking at the position that is asked for', () => {
    let visits = 0;
    const path = compileXPath('r/a/preceding-sibling::a[boolean(visit())][1]', {
      functions: { visit: () => ++visits },
    });
    expect(path.select(`<r>${'<a/>'.repeat(500)}</r>`)).toHaveLength(499);
    expect(visits).toBe(499);
  });

  it('hands out arrays that the caller may change', () => {
    const path = compileXPath('//b');
    path.select(root).pop();
    expect(path.select(root)).toHaveLength(3);
  });

  it('searches a very deep document', () => {
    const deep = parseTree(`${'<a>'.repeat(30_000)}x${'</a>'.repeat(30_000)}`, { limits: { depth: 30_000 } });
    expect(compileXPath('concat(count(//a//a), ., count(//text()/ancestor::*))').string(deep)).toBe('29999x30000');
  });
});

describe('variables and functions', () => {
  it('takes values, and nodes in any order', () => {
    const nodes = compileXPath('//b').select(root).reverse();
    const variables = { nodes, '{urn:p}index': 2, ['__proto__']: '!' };
    expect(
      compileXPath('concat($nodes[$q:index], $nodes, $__proto__)', { namespaces }).string(root, { variables }),
    ).toBe('42!');
  });

  it('calls custom functions with nodes', () => {
    const functions = { '{urn:p}last': (nodes: XmlNode[]) => nodes.slice(-1) };
    expect(compileXPath('q:last(//a)/@id', { namespaces, functions }).string(root)).toBe('y');
  });
});

describe('errors', () => {
  it.each([
    ['', 'xpath-syntax'],
    ['a[', 'xpath-syntax'],
    ['"a', 'xpath-syntax'],
    ['a b', 'xpath-syntax'],
    ['.[1]', 'xpath-syntax'],
    ['sibling::a', 'xpath-syntax'],
    ['1e3', 'xpath-syntax'],
    ['z:a', 'xpath-unbound-prefix'],
    ['constructor()', 'xpath-unknown-function'],
    ['count()', 'xpath-argument-count'],
    ['$toString', 'xpath-unknown-variable'],
    ['count(1)', 'xpath-type'],
    ['"a"/b', 'xpath-type'],
    [`${'('.repeat(5000)}1${')'.repeat(5000)}`, 'xpath-limit'],
    [`1${'+1'.repeat(50_000)}`, 'xpath-limit'],
  ])('case %#', (expression, code) => {
    expect(() => compileXPath(expression).evaluate(root)).toThrow(failure(code));
  });

  it('says where, and what was expected', () => {
    expect(() => compileXPath('a[@b = ]')).toThrow('1:8: Expected an expression but found "]"');
    expect(() => compileXPath('cuont(a)')).toThrow('Did you mean count()?');
  });

  it('throws nothing but XmlError', () => {
    const token = fc.constantFrom(
      ...'a b / // [ ] ( ) @ * . .. | 1 - = < , $v count last self :: "s" text or'.split(' '),
    );
    const outcome = (tokens: string[]) => {
      try {
        return compileXPath(tokens.join(' ')).evaluate(root, { variables: { v: 1 } }) !== undefined;
      } catch (error) {
        return error instanceof Error && error.name === 'XmlError';
      }
    };
    fc.assert(fc.property(fc.array(token, { maxLength: 7 }), outcome), { seed: 1, numRuns: 2000 });
  });
});

it('reads a tree from a stream, and plays a node as a document', async () => {
  async function* chunks() {
    yield* ['<r xmlns:p="urn:p"><p:a k="1">x', 'y</p:a></r>'];
  }
  const element = compileXPath('r/*').first(await parseTreeAsync(chunks()));
  const copy = element && parseTree({ emit: (handler) => element.emit(handler) });
  expect(copy && compileXPath('concat(name(*), */@k, .)').string(copy)).toBe('p:a1xy');
  const mappings: string[] = [];
  element?.emit({
    startPrefixMapping: (prefix, namespace) => mappings.push(`+${prefix}=${namespace}`),
    endPrefixMapping: (prefix) => mappings.push(`-${prefix}`),
  });
  expect(mappings).toEqual(['+p=urn:p', '-p']);
});

it.each([
  ['ancestor-or-self::node()/descendant::*[', ']'],
  ['$all[count(', ') > position()]'],
  ['$all[not(', ')]'],
])('ends work that nested predicates multiply: %s', (open, close) => {
  const xpath = compileXPath(`${open.repeat(30)}none${close.repeat(30)}`);
  const variables = { all: compileXPath('//*').select(root) };
  expect(() => xpath.evaluate(root, { variables, maxSteps: 1000 })).toThrow(failure('xpath-limit'));
});

it.each([
  ['//n[not(@v < ../n/@v)]/@v', '299'],
  ['$all[not($all/@v < @v)]/@v', '0'],
  ['count(//n[@v != //n/@v])', '300'],
  ['count(//n[@v > sum(../n/@v) div 300])', '150'],
  ['concat(boolean($all/@v), count($all/@v))', 'true300'],
])('works out what is asked of a large set once: %s', (expression, expected) => {
  const tree = parseTree(`<r>${Array.from({ length: 300 }, (_, v) => `<n v="${v}"/>`).join('')}</r>`);
  const variables = { all: compileXPath('//n').select(tree) };
  expect(compileXPath(expression).string(tree, { variables, maxSteps: 1000 })).toBe(expected);
});
