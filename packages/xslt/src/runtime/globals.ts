import { quote } from '@xml/core/internal';
import { NO_NODES, type Value } from '@xml/xpath/internal';
import { errorAt } from '../errors.js';
import type { Global } from '../stylesheet/program.js';
import { xsltName } from '../stylesheet/vocabulary.js';
import { Frame } from './frame.js';
import type { Run } from './run.js';
import { andThen, type Pending } from './scheduling.js';

/** The value of a top-level variable or parameter (§11.4). One that is needed before its turn is evaluated then. */
export function globalValue(run: Run, global: Global): Value {
  const known = run.globals[global.index];
  if (known !== undefined) return known;
  if (run.globalsUnderWay.has(global)) {
    throw errorAt(global.element, 'xslt-circular', `The variable ${quote(global.name)} depends on itself.`);
  }
  try {
    run.scheduler.complete(() => evaluateGlobal(run, global));
  } finally {
    run.globalsUnderWay.delete(global);
  }
  return run.globals[global.index] ?? NO_NODES;
}

export function evaluateGlobal(run: Run, global: Global): Pending {
  const { parameters = {} } = run.options;
  const { name, index } = global;
  if (xsltName(global.element) === 'param' && Object.hasOwn(parameters, name) && parameters[name] !== undefined) {
    run.globals[index] ??= run.import(parameters[name], `The parameter ${quote(name)}`);
  }
  if (run.globals[index] !== undefined) return undefined;
  run.globalsUnderWay.add(global);
  const frame = new Frame(run, run.emitter, run.source);
  return andThen(global.body(frame), () => {
    run.globals[index] = frame.locals[0];
  });
}
