// Instructions call each other directly, which is fast. So that recursion is not bounded by JavaScript's stack, a
// call that is nested deeply returns instead what is left to do, each caller adds what it has left, and a loop at
// the bottom takes it from there. A tail call has nothing to add. The same means lets a run wait for a document.

import type { ResolveRequest } from '@xml/core';
import type { Node, NodeSet } from '@xml/xpath/internal';
import { errorAt, placed } from '../errors.js';
import type { Template } from '../stylesheet/program.js';
import type { Frame } from './frame.js';
import type { Run } from './run.js';

/** Work that is left to do, in order, or `undefined` if all is done. */
export type Pending = Continuation[] | undefined;
export type Continuation = () => Pending;

/** An instruction evaluates its own expressions before it has any effect, so it can be tried again. */
export type Instruction = (frame: Frame) => Pending;

export interface Step {
  readonly element: Node;
  readonly execute: Instruction;
}

/** Thrown through an expression that needs documents from an asynchronous resolver. */
export class DocumentsNeeded {
  constructor(readonly requests: readonly ResolveRequest[]) {}
}

const TEMPLATES_ON_THE_STACK = 24;
const STEPS_BETWEEN_PAUSES = 2000;

export const nothing: Instruction = () => undefined;

/** An instruction that is done when it returns. */
export function immediate(effect: (frame: Frame) => void): Instruction {
  return (frame) => void effect(frame);
}

/** Runs an instruction, and `finish` once that is done. */
export function andThen(pending: Pending, finish: () => void): Pending {
  if (pending) pending.push(() => void finish());
  else finish();
  return pending;
}

export class Scheduler {
  /** The documents to fetch before the next continuation. */
  needed: { readonly requests: readonly ResolveRequest[]; readonly element: Node } | undefined;
  nesting = 0;
  untilPause = STEPS_BETWEEN_PAUSES;
  /** How many expressions are waiting on JavaScript's stack for instructions to finish. */
  #waiting = 0;

  /** Works through what is pending, and yields where an asynchronous caller may have to wait. */
  *drive(start: Continuation): Generator<void, void> {
    const stack = [start];
    for (let next = stack.pop(); next; next = stack.pop()) {
      this.nesting = 0;
      const pending = next();
      if (pending) stack.push(...pending.reverse());
      if (this.untilPause > 0 && !this.needed) continue;
      this.untilPause = STEPS_BETWEEN_PAUSES;
      yield;
    }
  }

  /** Finishes the work before it returns. */
  complete(start: Continuation): void {
    const { nesting } = this;
    this.#waiting++;
    try {
      for (const _pause of this.drive(start));
    } finally {
      this.#waiting--;
      this.nesting = nesting;
    }
  }

  recover(error: unknown, element: Node, retry: Continuation): Pending {
    if (!(error instanceof DocumentsNeeded) || this.#waiting > 0) throw placed(error, element);
    this.needed = { requests: error.requests, element };
    return [retry];
  }
}

export function sequence(steps: readonly Step[]): Instruction {
  const later = (frame: Frame, index: number) => () => from(frame, index);
  function from(frame: Frame, start: number): Pending {
    for (let index = start, step = steps[start]; step; step = steps[++index]) {
      let pending: Pending;
      try {
        pending = step.execute(frame);
      } catch (error) {
        return frame.run.scheduler.recover(error, step.element, later(frame, index));
      }
      if (!pending) continue;
      if (index + 1 < steps.length) pending.push(later(frame, index + 1));
      return pending;
    }
    return undefined;
  }
  return (frame) => from(frame, 0);
}

type Visit = (node: Node, position: number) => Pending;

export function forEachNode(run: Run, element: Node, nodes: NodeSet, visit: Visit, start = 0): Pending {
  const later = (index: number) => () => forEachNode(run, element, nodes, visit, index);
  const { scheduler } = run;
  for (let index = start, node = nodes[start]; node; node = nodes[++index]) {
    if (--scheduler.untilPause < 0) return [later(index)];
    let pending: Pending;
    try {
      run.stepLimit(++run.stepCount);
      pending = visit(node, index + 1);
    } catch (error) {
      return scheduler.recover(error, element, later(index));
    }
    if (!pending) continue;
    if (index + 1 < nodes.length) pending.push(later(index + 1));
    return pending;
  }
  return undefined;
}

export function instantiate({ element, body }: Template, frame: Frame): Pending {
  const { scheduler, maxDepth, maxTailCalls, stepLimit } = frame.run;
  stepLimit(++frame.run.stepCount);
  if (frame.depth > maxDepth) throw endless(element, `nested more than ${maxDepth} deep`, 'maxDepth');
  if (frame.tailCalls > maxTailCalls) throw endless(element, `chained more than ${maxTailCalls} times`, 'maxTailCalls');
  if (scheduler.nesting >= TEMPLATES_ON_THE_STACK || --scheduler.untilPause < 0) return [body.bind(undefined, frame)];
  scheduler.nesting++;
  const pending = body(frame);
  scheduler.nesting--;
  return pending;
}

function endless(element: Node, how: string, option: string): Error {
  return errorAt(element, 'xslt-recursion', `Templates are ${how}. Raise \`${option}\` if that is meant.`);
}
