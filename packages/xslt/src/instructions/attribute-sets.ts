import { splitOnWhiteSpace } from '@xml/core/internal';
import { NOTHING_PASSED } from '../runtime/frame.js';
import { type Instruction, instantiate, type Step, sequence } from '../runtime/scheduling.js';
import type { Scope } from '../stylesheet/scope.js';
import { declared, elementsOf } from '../stylesheet/vocabulary.js';
import { compileAttribute } from './creation.js';

/** The steps that add the attributes of the named sets (§7.1.4). */
export function useAttributeSets(scope: Scope, names = scope.attribute('use-attribute-sets')): Step[] {
  const { attributeSets } = scope.program;
  return splitOnWhiteSpace(names ?? '').flatMap((written) => {
    const definitions = declared(attributeSets, 'attribute set', scope.expand(written), scope.element);
    return definitions.map(
      (definition): Step => ({
        element: scope.element,
        execute: (frame) => instantiate(definition, frame.callee(NOTHING_PASSED, false)),
      }),
    );
  });
}

export function compileAttributeSet(scope: Scope): Instruction {
  const own = elementsOf(scope.element, ['attribute']).map((element) => ({
    element,
    execute: compileAttribute(scope.enter(element)),
  }));
  return sequence([...useAttributeSets(scope), ...own]);
}
