import type { Diagnostic, Location, QName } from '@xml/core';
import { locate, prefixedName } from '@xml/core/internal';
import type { CompiledGrammar } from '../components/compiled-grammar.js';
import type { IdentityConstraints } from '../identity/constraints.js';
import { References } from '../identity/references.js';
import type { Subtree } from '../xpath-engine.js';
import { Frame } from './frame.js';
import type { CheckerOptions, Listener, ProblemDetail } from './listener.js';

/** Where a problem is, in a form that outlives the element. */
export interface Place extends ProblemDetail<unknown> {
  readonly location: Location | undefined;
  readonly path: string;
}

/** What the parts of the checker share while they go through one document. */
export class Assessment {
  readonly grammar: CompiledGrammar;
  readonly options: CheckerOptions;
  readonly listener: Listener | undefined;
  readonly lenient: boolean;
  /** The severity of an unknown name or a wrong order. */
  readonly tolerance: Diagnostic['severity'];
  readonly references = new References(this);
  /** The innermost open element. */
  frame = new Frame();
  rootPath: string | undefined;
  /** The number of errors in the current root. */
  problems = 0;
  /** Present while an element with identity constraints is open. */
  identity: IdentityConstraints | undefined;
  /** Present while an element with assertions is open. */
  subtree: Subtree | undefined;
  subtreeRoot: Frame | undefined;
  /** For each attribute use of the current type, the serial of the last element that had it. */
  readonly attributesSeen: number[] = [];

  constructor(grammar: CompiledGrammar, options: CheckerOptions) {
    this.grammar = grammar;
    this.options = options;
    this.listener = options.listener;
    this.lenient = options.lenient ?? false;
    this.tolerance = options.lenient ? 'warning' : 'error';
    this.rootPath = options.rootPath;
  }

  path(): string {
    const unknown: Frame[] = [];
    let frame = this.frame;
    for (; frame.parent && frame.path === undefined; frame = frame.parent) unknown.push(frame);
    let path = frame.path ?? '';
    for (const step of unknown.reverse()) {
      path += `/${prefixedName(step.name)}${step.ordinal ? `[${step.ordinal}]` : ''}`;
      if (step.depth === 0) path = this.rootPath ?? path;
      step.path = path;
    }
    return path;
  }

  /** The start tag of the current element, or one of its attributes. */
  place(attribute?: QName): Place {
    const path = attribute ? `${this.path()}/@${prefixedName(attribute)}` : this.path();
    return { location: locate(this.frame), path, attribute, mark: this.options.mark?.() };
  }

  report(code: string, message: string, place = this.place(), severity: Diagnostic['severity'] = 'error'): void {
    const { location, path } = place;
    if (severity !== 'warning') this.problems++;
    this.options.report({ severity, code, message, ...(location && { location }), path }, place);
  }
}
