import { type Diagnostic, XmlError } from '@xml/core';

/**
 * What to do about a problem. `'continue'` accepts it, `'stop'` throws at once, and `'skip'` drops the record of a
 * stream that holds it. With no answer a warning is accepted, and an error is thrown along with all the others.
 */
export type Reaction = 'continue' | 'stop' | 'skip';

/** How problems are dealt with. */
export interface ReportOptions<Problem extends Diagnostic = Diagnostic> {
  /** Gets each problem as it is found. */
  readonly onDiagnostic?: ((diagnostic: Problem) => Reaction | undefined) | ((diagnostic: Problem) => void) | undefined;
  /** The work ends at this many errors. Default: 1000. */
  readonly maxErrors?: number | undefined;
}

/** The problems of one call. */
export class Report<Problem extends Diagnostic = Diagnostic> {
  readonly errors: Problem[] = [];
  /** In a stream, whether the current record is to be dropped. Elsewhere `undefined`: there is nothing to skip. */
  skipping: boolean | undefined;
  /** The latest problem, accepted or not. */
  latest: Problem | undefined;
  /** The error by which this report ended the work. */
  thrown: XmlError | undefined;
  readonly #options: ReportOptions<Problem>;

  constructor(options: ReportOptions<Problem>) {
    this.#options = options;
  }

  add(problem: Problem): void {
    this.latest = problem;
    const reaction = this.#options.onDiagnostic?.(problem);
    if (reaction === 'skip' && this.skipping !== undefined) {
      this.skipping = true;
    } else if (reaction === 'stop' || (reaction !== 'continue' && problem.severity !== 'warning')) {
      const count = this.errors.push(problem);
      if (reaction === 'stop' || count >= (this.#options.maxErrors ?? 1000)) this.throwIfFailed();
    }
  }

  throwIfFailed(): void {
    if (this.errors.length === 0) return;
    this.thrown = new XmlError(this.errors);
    throw this.thrown;
  }

  /** What to throw for an error that ended the work: a fatal one comes after the problems found before it. */
  including(error: unknown): unknown {
    if (!(error instanceof XmlError) || error === this.thrown || this.errors.length === 0) return error;
    return new XmlError([...this.errors, ...error.diagnostics], { cause: error });
  }
}

/** The message for what an adapter threw. */
export function adapterFailure(error: unknown): string {
  return `The adapter refused the value: ${error instanceof Error ? error.message : error}`;
}
