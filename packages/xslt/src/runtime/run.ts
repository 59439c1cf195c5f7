import { type Input, type Sink, XmlError } from '@xml/core';
import { remember } from '@xml/core/internal';
import { hasMember } from '@xml/parser/internal';
import {
  type Document,
  fromHost,
  type Limit,
  limitOf,
  type Node,
  sizeOf,
  stepLimitOf,
  type Value,
} from '@xml/xpath/internal';
import type { RunOptions } from '../api.js';
import { locationOf } from '../errors.js';
import { applyTemplates } from '../instructions/calls.js';
import type { Emitter } from '../output/emitter.js';
import type { Global, Program } from '../stylesheet/program.js';
import type { Documents } from './documents.js';
import { Frame, NOTHING_PASSED } from './frame.js';
import { evaluateGlobal } from './globals.js';
import type { KeyIndexes } from './keys.js';
import { type Pending, Scheduler, type Step, sequence } from './scheduling.js';

function isDocument(value: unknown): value is Input {
  return (
    value instanceof Uint8Array ||
    hasMember(value, 'emit') ||
    (hasMember(value, 'systemId') && hasMember(value, 'content'))
  );
}

/** The state of one transformation. */
export class Run {
  readonly program: Program;
  readonly options: RunOptions;
  readonly scheduler = new Scheduler();
  /** The values of the top-level variables and parameters that have been evaluated. */
  readonly globals: (Value | undefined)[] = [];
  readonly globalsUnderWay = new Set<Global>();
  readonly keys: KeyIndexes = new Map();
  readonly maxDepth: number;
  readonly maxTailCalls: number;
  readonly stepLimit: Limit;
  readonly sizeLimit: Limit;
  stepCount = 0;
  readonly #warned = new Set<Node>();
  /** The one moment that EXSLT's date functions call now. */
  readonly now = new Date();
  /** The results of `exsl:document` that are being written. */
  readonly openSinks = new Set<Sink<unknown>>();
  /** The address of the innermost one. */
  href: string | undefined;
  /** What those results returned when they were closed, which may be promises. */
  readonly closed: unknown[] = [];
  readonly #documentNumbers = new WeakMap<Document, number>();
  #documentCount = 0;

  constructor(
    readonly documents: Documents,
    readonly source: Node,
    readonly emitter: Emitter,
  ) {
    const { program, options } = documents;
    this.program = program;
    this.options = options;
    this.maxDepth = options.maxDepth ?? 20_000;
    this.maxTailCalls = options.maxTailCalls ?? 2_000_000;
    const inputSize = () => sizeOf([source, ...documents.roots.values()]);
    this.stepLimit = stepLimitOf('xslt-limit', options.maxSteps, inputSize);
    this.sizeLimit = limitOf('xslt-limit', 'maxSize', options.maxSize, 32e6, () => 20 * inputSize());
    emitter.limit = this.sizeLimit;
    documents.admit(source);
  }

  start(): Pending {
    const { program, source } = this;
    const element = program.principal;
    const steps: Step[] = Array.from(program.globals.values(), (global) => ({
      element: global.element,
      execute: () => evaluateGlobal(this, global),
    }));
    const call = { element, mode: program.mode(''), isTail: true };
    steps.push({ element, execute: (frame) => applyTemplates(call, [source], NOTHING_PASSED, frame) });
    return sequence(steps)(new Frame(this, this.emitter, source));
  }

  /** A parameter, or what an extension function returned. */
  import(value: unknown, what: string): Value {
    return fromHost(value, what, (item) => (isDocument(item) ? this.documents.read(item) : undefined));
  }

  /** The same run gives the same ids every time. */
  idOf(node: Node): string {
    if (node.kind === 'namespace' && node.parent) return `${this.idOf(node.parent)}s${node.order}`;
    return `id${remember(this.#documentNumbers, node.document, () => ++this.#documentCount)}n${node.order}`;
  }

  /** Reports an error from which the specification lets a processor recover. */
  warn(element: Node, code: string, message: string): void {
    const location = locationOf(element);
    const diagnostic = { severity: 'warning', code, message, ...(location && { location }) } as const;
    if (this.options.onWarning) this.options.onWarning(diagnostic);
    else if (!this.#warned.has(element)) console.warn(new XmlError([diagnostic]).message);
    this.#warned.add(element);
  }
}
