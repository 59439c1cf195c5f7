import { asNodeSet, type Node, type NodeSet } from '@xml/xpath/internal';
import { copyShallow } from '../output/fragments.js';
import type { Mode } from '../patterns/mode.js';
import { type Frame, NOTHING_PASSED, type Passed } from '../runtime/frame.js';
import {
  forEachNode,
  type Instruction,
  instantiate,
  type Pending,
  type Step,
  sequence,
} from '../runtime/scheduling.js';
import { expressionIn } from '../stylesheet/expressions.js';
import type { Rank } from '../stylesheet/modules.js';
import type { Scope } from '../stylesheet/scope.js';
import { declared, elementsOf, xsltName } from '../stylesheet/vocabulary.js';
import { compileSorting } from './sort.js';
import { compileBinding } from './variables.js';

interface Application {
  readonly element: Node;
  readonly mode: Mode;
  readonly isTail: boolean;
}

export function applyTemplates(application: Application, nodes: NodeSet, passed: Passed, frame: Frame): Pending {
  const size = nodes.length;
  return forEachNode(frame.run, application.element, nodes, (node, position) =>
    applyRule(application, frame.callee(passed, application.isTail && position === size, node, position, size)),
  );
}

function applyRule(application: Application, frame: Frame, importer?: Rank): Pending {
  const { element, mode } = application;
  frame.rule = mode.find(frame, importer);
  if (frame.rule) return instantiate(frame.rule.template, frame);
  // The built-in rules (§5.8).
  const { node } = frame;
  if (node.kind === 'text') copyShallow(node, frame.emitter);
  else if (node.kind === 'attribute') frame.emitter.text(node.value);
  if (!node.firstChild) return undefined;
  const body = () => applyTemplates({ element, mode, isTail: true }, node.children, NOTHING_PASSED, frame);
  return instantiate({ element, body }, frame);
}

export function compileApplyTemplates(scope: Scope, isTail: boolean): Instruction {
  const application = { element: scope.element, mode: scope.program.mode(scope.nameIn('mode')), isTail };
  const select = compileSorting(scope, expressionIn(scope, 'select', asNodeSet, 'node()'));
  return withParameters(scope, ['sort', 'with-param'], (frame, passed) =>
    applyTemplates(application, select(frame), passed, frame),
  );
}

export function compileApplyImports(scope: Scope, isTail: boolean): Instruction {
  return (frame) => {
    const rule =
      frame.rule ?? scope.fail('xslt-no-current-rule', 'xsl:apply-imports has no current template rule here.');
    return applyRule({ element: scope.element, mode: rule.mode, isTail }, frame.callee(NOTHING_PASSED, isTail), rule);
  };
}

export function compileCallTemplate(scope: Scope, isTail: boolean): Instruction {
  const template = declared(scope.program.templates, 'template', scope.nameIn('name'), scope.element);
  return withParameters(scope, ['with-param'], (frame, passed) => instantiate(template, frame.callee(passed, isTail)));
}

/** Evaluates `xsl:with-param` into slots of the caller, and then makes the call. */
function withParameters(scope: Scope, allowed: string[], call: (frame: Frame, passed: Passed) => Pending): Instruction {
  const parameters = elementsOf(scope.element, allowed).filter((child) => xsltName(child) === 'with-param');
  if (parameters.length === 0) return (frame) => call(frame, NOTHING_PASSED);
  const start = scope.slots.count;
  const end = start + parameters.length;
  scope.slots.count = end;
  const names: string[] = [];
  const steps = parameters.map((element, index): Step => {
    const inner = scope.enter(element);
    names.push(inner.nameIn('name'));
    return { element, execute: compileBinding(inner, start + index) };
  });
  const execute: Instruction = (frame) => call(frame, { names, values: frame.locals.slice(start, end) });
  return sequence([...steps, { element: scope.element, execute }]);
}
