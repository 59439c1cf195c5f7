import { XmlError } from '@xml/core';
import { collapse, type XPathTest } from '@xml/datatypes/internal';
import { compile } from './syntax/parser.js';

/** xpath-valid (XSD 1.1 §3.13.6.2): the static error in a test, if it has one. */
export function checkXPathTest(
  test: XPathTest,
  use: 'assert' | 'assertion' | 'alternative',
): { code: string; message: string } | undefined {
  try {
    compile(test, use !== 'alternative');
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { code: error.code, message: `The test "${collapse(test.test)}" is not valid XPath 2.0. ${error.message}` };
  }
}
