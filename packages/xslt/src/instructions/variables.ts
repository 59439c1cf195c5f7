import { prefixedName, quote } from '@xml/core/internal';
import { asValue, type Node } from '@xml/xpath/internal';
import { asFragment, FragmentBuilder } from '../output/fragments.js';
import type { Frame } from '../runtime/frame.js';
import { andThen, type Instruction, immediate } from '../runtime/scheduling.js';
import { expressionIn } from '../stylesheet/expressions.js';
import { requestAt } from '../stylesheet/modules.js';
import type { Local, Scope } from '../stylesheet/scope.js';
import { contentOf, xsltName } from '../stylesheet/vocabulary.js';
import { compileBody } from './body.js';

/** Instantiates the content of an element into a tree of its own, and hands over the root. */
export function compileCapture(scope: Scope, finish: (root: Node, frame: Frame) => void): Instruction {
  const body = compileBody(scope);
  const baseUri = requestAt('document', '', scope.element).systemId || undefined;
  return (frame) => {
    const builder = new FragmentBuilder(baseUri);
    return andThen(body(frame.into(builder.emitter)), () => finish(builder.finish(), frame));
  };
}

/** Puts the value of a variable-binding element (§11.2) into a slot. */
export function compileBinding(scope: Scope, slot: number): Instruction {
  const content = contentOf(scope.element);
  if (scope.attribute('select') === undefined && content.length > 0) {
    return compileCapture(scope, (root, frame) => {
      frame.locals[slot] = asFragment(root);
    });
  }
  if (content.some((child) => typeof child !== 'string' || child.trim() !== '')) {
    scope.fail('xslt-misplaced', `${prefixedName(scope.element.name)} has both a "select" attribute and content.`);
  }
  const value = expressionIn(scope, 'select', asValue, "''");
  return immediate((frame) => {
    const bound = value(frame);
    if (typeof bound === 'string') frame.run.sizeLimit(bound.length);
    frame.locals[slot] = bound;
  });
}

/** A variable or a parameter in a template, and the instruction that gives it its value. */
export function compileLocal(scope: Scope): [Local, Instruction] {
  const name = scope.nameIn('name');
  // §11.5. Later versions allow it.
  for (let other = scope.locals; other && !scope.forwardsCompatible; other = other.outer) {
    if (other.name === name) scope.fail('xslt-duplicate', `The template has a variable named ${quote(name)} already.`);
  }
  const slot = scope.slots.count++;
  const local = { name, slot, outer: scope.locals };
  const bind = compileBinding(scope, slot);
  if (xsltName(scope.element) === 'variable') return [local, bind];
  const receive: Instruction = (frame) => {
    const index = frame.passed.names.lastIndexOf(name);
    if (index < 0) return bind(frame);
    frame.locals[slot] = frame.passed.values[index];
    return undefined;
  };
  return [local, receive];
}
