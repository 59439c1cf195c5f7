import { asString, define, USES_ALL } from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';
import type { Call } from '../functions/xslt-functions.js';
import { rememberLast } from '../remember.js';
import { compileExpression } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';

export function dynamicFunctions(scope: Scope): Library {
  // A scope notes what its expressions read, so each gets a new one. EXSLT has no nodes for the empty string.
  const compiled = rememberLast((source) => compileExpression(scope.enter(scope.element), source || '/..'));
  return {
    evaluate: define(
      'any',
      [asString],
      function (this: Call, source) {
        return compiled(source).evaluate(this.node, this.position, this.size, this.environment);
      },
      { uses: USES_ALL },
    ),
  };
}
