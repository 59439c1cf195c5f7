import type { Result } from '@xml/core';
import { stringResult } from '@xml/writer';
import { expect, it } from 'vitest';
import { errorOf, evaluate, main, run } from '../stylesheets.fixture.js';

it.each([
  ['exsl:object-type(exsl:node-set(1))', 'node-set'],
  ["count(str:tokenize('a-b c--', '- '))", '3'],
  ["str:split('a, b', ', ')[2]", 'b'],
  ['str:concat(//n)', '3131'],
  ["str:padding(5, 'ab')", 'ababa'],
  ["str:align('ab', '12345', 'center')", '1ab45'],
  ["str:replace('a.b.c', '.', '$&amp;')", 'a$&b$&c'],
  ["str:encode-uri('a b/é%41', false())", 'a%20b/%C3%A9%41'],
  ["str:decode-uri('%C3%A9')", 'é'],
  ["str:decode-uri('100% a%20b%2')", '100% a b%2'],
  ["dyn:evaluate('sum(//n)')", '8'],
  ["count(dyn:evaluate(''))", '0'],
  ["count(//n[dyn:evaluate('position()') &lt; dyn:evaluate('last()')][dyn:evaluate('. = 3')])", '2'],
  ['concat(math:max(//n), math:min(//n), math:max(//none), count(math:highest(//n)))', '31NaN2'],
  ["concat(math:power(2, 10), math:abs(-1), math:constant('PI', 4))", '102413.14'],
  ['str:concat(set:distinct(//n))', '31'],
  ['count(set:difference(//n, //n[1]))', '3'],
  ['set:has-same-node(set:intersection(//n, //n[2]), //n[. = 1])', 'true'],
  ['concat(count(set:leading(//n, //n[2])), count(set:trailing(//n, //n[2])), count(set:trailing(//n, /)))', '120'],
  ["date:date('2024-02-29T23:00:00-05:00')", '2024-02-29-05:00'],
  ["date:time('2024-02-29T23:00:01.5Z')", '23:00:01.5Z'],
  ["concat(date:date('2023-02-29'), date:year('--02'), date:leap-year('1900'))", 'NaNfalse'],
  [
    "concat(date:day-name('2021-01-03'), date:week-in-year('2021-01-03'), date:month-abbreviation('--03'))",
    'Sunday53Mar',
  ],
  ["date:day-in-year('2024-12-31')", '366'],
  ["date:add('2024-01-31', 'P1M')", '2024-02-29'],
  ["date:add('2000-01-01T00:00:00Z', '-PT0.5S')", '1999-12-31T23:59:59.5Z'],
  ["date:add-duration('P1Y11M', 'P1MT25H')", 'P2Y1DT1H'],
  ["date:difference('2024-01-01T00:00:00+01:00', '2024-01-02T00:00:00Z')", 'P1DT1H'],
  ["date:difference('2024-03', '2023-01-15')", '-P1Y2M'],
  ["concat(date:seconds('1970-01-02'), date:seconds('P1M'), date:duration(3661))", '86400NaNPT1H1M1S'],
  ["date:format-date('2024-03-05T14:07:00', 'EEE, d MMMM yy h:mm a')", 'Tue, 5 March 24 2:07 PM'],
  ["date:parse-date('5 Mar 2024 14:07', 'd MMM yyyy HH:mm')", '2024-03-05T14:07:00'],
  ['date:seconds(date:date-time()) = date:seconds() and date:year() > 2000', 'true'],
])('%s', (expression, expected) => {
  expect(evaluate(expression, '<r><n>3</n><n>1</n><n>3</n><n>1</n></r>')).toBe(expected);
});

it('makes a node-set of a fragment', () => {
  const body =
    '<xsl:variable name="v"><a/><a/></xsl:variable><xsl:value-of select="concat(exsl:object-type($v), count(exsl:node-set($v)/a))"/>';
  expect(run(main(body))).toBe('RTF2');
});

it('writes further documents only to results that the caller gives', () => {
  const declarations = main(
    '<exsl:document href="{name(*)}.txt" method="text">a &lt; b<xsl:fallback>none</xsl:fallback></exsl:document>',
  );
  const written = new Map<string, string>();
  const resultFor = (href: string): Result<unknown> => ({
    open(format) {
      const { handler, close } = stringResult().open(format);
      return { handler, close: () => written.set(href, close()) };
    },
  });
  expect(run(declarations)).toBe('none');
  expect(run(declarations, '<r/>', { resultFor })).toBe('');
  expect([...written]).toEqual([['r.txt', 'a < b']]);
});

it('resolves the address of a further document against that of the one around it', () => {
  const saxon = 'xmlns:saxon="http://icl.com/saxon" xsl:extension-element-prefixes="saxon"';
  const body = `<exsl:document href="a/1"><exsl:document href="b/2"/><exsl:document href="../3"/></exsl:document>
    <xsl:if test="element-available('saxon:output')" xmlns:saxon="http://icl.com/saxon"><saxon:output ${saxon} href="4"/></xsl:if>`;
  const opened: string[] = [];
  const resultFor = (href: string) => {
    opened.push(href);
    return stringResult();
  };
  run(main(body), '<r/>', { resultFor });
  expect(opened).toEqual(['a/1', 'a/b/2', '3', '4']);
});

it('evaluates a string with the variables and prefixes of its place, and reports a wrong one', () => {
  const declarations = `<xsl:param name="path"/>${main(
    '<xsl:variable name="n" select="2"/><xsl:value-of select="dyn:evaluate($path)"/>',
  )}`;
  const outcome = (path: string) =>
    run(declarations, '<r xmlns="urn:my"><a>x</a><a>y</a></r>', { parameters: { path } });
  expect(outcome('//my:a[$n]')).toBe('y');
  expect(errorOf(() => outcome('1 +'))).toMatchObject({ code: 'xpath-syntax', location: { systemId: 'main.xsl' } });
  expect(errorOf(() => outcome('dyn:evaluate($path)')).code).toBe('xslt-limit');
});
