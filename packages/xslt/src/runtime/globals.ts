import { quote } from '@xml/core/internal';
import { NO_NODES, type Value } from '@xml/xpath/internal';
import { errorAt } from '../errors.js';
import type { Global } from '../stylesheet/program.js';
import { xsltName } from '../stylesheet/vocabulary.js';
import { Frame } from './frame.js';
import type { Run } from './run.js';
import { andThen, type Pending } from './scheduling.js';

/** The values of the top-level variables and parameters in one run (§11.4). */
export class Globals {
  readonly #run: Run;
  readonly #values: (Value | undefined)[];
  readonly #underWay = new Set<Global>();

  constructor(run: Run) {
    this.#run = run;
    this.#values = Array.from(run.program.globals.values(), () => undefined);
  }

  /** A variable that is referred to before its turn is evaluated then and there. */
  valueOf(global: Global): Value {
    const known = this.#values[global.index];
    if (known !== undefined) return known;
    if (this.#underWay.has(global)) {
      throw errorAt(global.element, 'xslt-circular', `The variable ${quote(global.name)} depends on itself.`);
    }
    try {
      this.#run.scheduler.complete(() => this.evaluate(global));
    } finally {
      this.#underWay.delete(global);
    }
    return this.#values[global.index] ?? NO_NODES;
  }

  evaluate(global: Global): Pending {
    const run = this.#run;
    const { parameters = {} } = run.options;
    const { name, index } = global;
    if (xsltName(global.element) === 'param' && Object.hasOwn(parameters, name) && parameters[name] !== undefined) {
      this.#values[index] ??= run.import(parameters[name], `The parameter ${quote(name)}`);
    }
    if (this.#values[index] !== undefined) return undefined;
    this.#underWay.add(global);
    const frame = new Frame(run, run.output, run.source);
    return andThen(global.body(frame), () => {
      this.#values[index] = frame.locals[0];
    });
  }
}
