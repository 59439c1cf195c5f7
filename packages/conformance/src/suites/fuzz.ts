import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { batches } from '../fuzz/batches.js';
import { Random } from '../fuzz/random.js';
import { catalogs, documents } from '../fuzz/targets/documents.js';
import { patterns, stylesheets, xpath1, xpath2, xsltFunctions } from '../fuzz/targets/expressions.js';
import { instances, json, objects, schemas } from '../fuzz/targets/schemas.js';
import type { Target } from '../fuzz/trial.js';
import { scratchFolder } from '../harness/data.js';
import type { Case, Suite } from '../harness/suite.js';

const TRIALS_IN_A_BATCH = 250;

/** Each target with its number of batches. */
const TARGETS: Readonly<Record<string, readonly [Target, number]>> = {
  documents: [documents, 16],
  catalogs: [catalogs, 4],
  patterns: [patterns, 8],
  schemas: [schemas, 16],
  instances: [instances, 24],
  objects: [objects, 24],
  json: [json, 12],
  'xpath-1.0': [xpath1, 24],
  'xpath-2.0': [xpath2, 24],
  stylesheets: [stylesheets, 12],
  'xslt-functions': [xsltFunctions, 8],
};

function batch(id: string, target: Target): Case {
  return {
    id,
    async run({ check }) {
      let accepted = 0;
      for (let number = 0; number < TRIALS_IN_A_BATCH; number++) {
        await check(`${id}/${number}`, () => {
          if (runTrial(`${id}/${number}`, target)) accepted++;
        });
      }
      await check(`${id} reach`, () => assert(accepted >= TRIALS_IN_A_BATCH / 20, `only ${accepted} were accepted`));
    },
  };
}

function runTrial(id: string, target: Target): boolean {
  const inputs = new Map<string, unknown>();
  const keep = <T>(name: string, input: T) => {
    inputs.set(name, input);
    return input;
  };
  try {
    return target({ random: new Random(id), keep });
  } catch (error) {
    const folder = scratchFolder(`fuzz/${id}`);
    for (const [name, input] of inputs.set('error', error)) {
      const isRaw = typeof input === 'string' || input instanceof Uint8Array;
      writeFileSync(join(folder, name), isRaw ? input : inspect(input, { depth: 20 }));
    }
    throw new Error(`${String(error).slice(0, 400)} (the inputs are in ${folder})`);
  }
}

/** Mutants of our samples give a result or an `XmlError`, in bounded time and memory, and break no target's law. */
export const suite: Suite = {
  heap: 256,
  cases: () =>
    Object.entries(TARGETS).flatMap(([name, [target, count]]) => batches(name, count).map((id) => batch(id, target))),
};
