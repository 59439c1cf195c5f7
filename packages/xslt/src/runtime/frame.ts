import type { ExpandedName } from '@xml/core/internal';
import { type Metered, type Node, type Value, VISITS_PER_STEP } from '@xml/xpath/internal';
import type { Emitter } from '../output/emitter.js';
import type { Rule } from '../patterns/mode.js';
import type { Run } from './run.js';

/** What `xsl:with-param` passes to a template. */
export interface Passed {
  readonly names: readonly ExpandedName[];
  readonly values: readonly (Value | undefined)[];
}

export const NOTHING_PASSED: Passed = { names: [], values: [] };

/** The context of an instruction. A new one is filled in before it is used, and is not changed afterwards. */
export class Frame implements Metered {
  /** The current template rule (§5.6). */
  rule: Rule | undefined = undefined;
  passed = NOTHING_PASSED;
  /** How many templates wait for this one. */
  depth = 0;
  /** How many templates on the way here had nothing left to do. */
  tailCalls = 0;

  constructor(
    readonly run: Run,
    readonly emitter: Emitter,
    /** The current node. */
    readonly node: Node,
    readonly position = 1,
    readonly size = 1,
    /** The template's variables, each in the slot that the compiler gave it. */
    readonly locals: (Value | undefined)[] = [],
  ) {}

  spend(visits: number): void {
    const { run } = this;
    run.stepCount += visits / VISITS_PER_STEP;
    run.stepLimit(run.stepCount);
  }

  /** The frame for another node in the same template. */
  at(node: Node, position: number, size: number): Frame {
    return this.#inherit(new Frame(this.run, this.emitter, node, position, size, this.locals));
  }

  /** The same frame with another destination. */
  into(emitter: Emitter): Frame {
    emitter.limit = this.run.sizeLimit;
    const frame = this.#inherit(new Frame(this.run, emitter, this.node, this.position, this.size, this.locals));
    frame.rule = this.rule;
    return frame;
  }

  /** The frame for a template that this one calls. */
  callee(passed: Passed, isTail: boolean, node = this.node, position = this.position, size = this.size): Frame {
    const frame = this.#inherit(new Frame(this.run, this.emitter, node, position, size));
    frame.rule = this.rule;
    frame.passed = passed;
    if (isTail) frame.tailCalls++;
    else frame.depth++;
    return frame;
  }

  #inherit(frame: Frame): Frame {
    frame.depth = this.depth;
    frame.tailCalls = this.tailCalls;
    return frame;
  }
}
