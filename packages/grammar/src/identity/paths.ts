import type { QName } from '@xml/core';
import { splitExpandedName } from '@xml/core/internal';
import type { Frame } from '../checker/frame.js';
import type { ConstraintPath } from '../model.js';

/** `undefined` and `'*'` match any namespace and any local name. */
interface NameTest {
  readonly namespace: string | undefined;
  readonly local: string;
}

/** A branch of a selector or field, to be matched against the open elements from the innermost outwards. */
export interface Path {
  readonly descendant: boolean;
  readonly reversedSteps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

export function compilePath({ descendant = false, steps, attribute }: ConstraintPath): Path {
  const reversedSteps = steps.map(compileTest).reverse();
  return { descendant, reversedSteps, attribute: attribute === undefined ? undefined : compileTest(attribute) };
}

function compileTest(test: string): NameTest {
  return test === '*' ? { namespace: undefined, local: test } : splitExpandedName(test);
}

/** Whether any of the paths leads from the open element at `depth` to this element, or to this attribute of it. */
export function selects(paths: readonly Path[], depth: number, frame: Frame, attribute?: QName): boolean {
  for (const path of paths) {
    const spare = frame.depth - depth - path.reversedSteps.length;
    if (spare < 0 || (spare > 0 && !path.descendant)) continue;
    if (path.attribute ? !attribute || !passes(path.attribute, attribute) : attribute) continue;
    let step: Frame | undefined = frame;
    for (const test of path.reversedSteps) step = step && passes(test, step.name) ? step.parent : undefined;
    if (step) return true;
  }
  return false;
}

function passes({ namespace, local }: NameTest, name: QName): boolean {
  return (local === name.local || local === '*') && (namespace === undefined || namespace === name.namespace);
}
