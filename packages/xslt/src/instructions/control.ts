import { asBoolean, asNodeSet } from '@xml/xpath/internal';
import { locationOf, placed } from '../errors.js';
import { forEachNode, type Instruction } from '../runtime/scheduling.js';
import { expressionIn } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { elementsOf, misplaced, xsltName } from '../stylesheet/vocabulary.js';
import { compileBody } from './body.js';
import { compileSorting } from './sort.js';
import { compileCapture } from './variables.js';

export function compileIf(scope: Scope, isTail: boolean): Instruction {
  const test = expressionIn(scope, 'test', asBoolean);
  const body = compileBody(scope, { isTail });
  return (frame) => (test(frame) ? body(frame) : undefined);
}

export function compileChoose(scope: Scope, isTail: boolean): Instruction {
  const children = elementsOf(scope.element, ['when', 'otherwise']);
  if (xsltName(children[0]) !== 'when') scope.fail('xslt-misplaced', 'xsl:choose must start with an xsl:when.');
  const branches = children.map((element, index) => {
    if (xsltName(children[index - 1]) === 'otherwise') throw misplaced(element, scope.element);
    const inner = scope.enter(element);
    return { element, test: expressionIn(inner, 'test', asBoolean, 'true()'), body: compileBody(inner, { isTail }) };
  });
  return (frame) => {
    for (const { element, test, body } of branches) {
      try {
        if (!test(frame)) continue;
      } catch (error) {
        throw placed(error, element);
      }
      return body(frame);
    }
    return undefined;
  };
}

export function compileForEach(scope: Scope): Instruction {
  const select = compileSorting(scope, expressionIn(scope, 'select', asNodeSet));
  const body = compileBody(scope, { leading: 'sort' });
  return (frame) => {
    const nodes = select(frame);
    return forEachNode(frame.run, scope.element, nodes, (node, position) =>
      body(frame.at(node, position, nodes.length)),
    );
  };
}

export function compileMessage(scope: Scope): Instruction {
  const terminates = scope.isYes('terminate');
  return compileCapture(scope, ({ stringValue }, frame) => {
    frame.run.options.onMessage?.(stringValue, locationOf(scope.element));
    if (terminates) scope.fail('xslt-terminated', `The stylesheet stopped with the message: ${stringValue}`);
  });
}
