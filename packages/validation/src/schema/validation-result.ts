import { type Diagnostic, XmlError } from '@xml/core';

/** The verdict on a document. One that is not well-formed is invalid, and its last diagnostic is `fatal`. */
export interface ValidationResult {
  readonly valid: boolean;
  /** The problems, in the order in which they were found. */
  readonly diagnostics: Diagnostic[];
  /** Present if `maxErrors` or `onDiagnostic` ended the validation, so that there may be more problems. */
  readonly stopped?: true;
}

/** How problems are reported. */
export interface ReportOptions {
  /** Validation stops at this many errors. Default: 100. */
  readonly maxErrors?: number | undefined;
  /** Gets each diagnostic as it is found. Return `'stop'` to stop. What it throws is passed on. */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => unknown) | undefined;
}

/** Faults of the call or of the schema, which say nothing about the document. */
const NOT_A_VERDICT = ['file-not-found', 'file-unreadable', 'invalid-input', 'assertions-unavailable'];

/** Gathers the diagnostics of one validation, and ends it by throwing when it is to stop. */
export class Collector {
  readonly diagnostics: Diagnostic[] = [];
  errors = 0;
  readonly #options: ReportOptions;
  #stop: XmlError | undefined;
  #inHandler = false;

  constructor(options: ReportOptions) {
    this.#options = options;
  }

  readonly report = (diagnostic: Diagnostic): void => {
    if (this.#add(diagnostic) && this.errors < Math.max(1, this.#options.maxErrors ?? 100)) return;
    this.#stop = new XmlError(this.diagnostics);
    throw this.#stop;
  };

  /** Runs a validation. An `XmlError` about the document becomes part of the result. */
  collect(validate: () => void): ValidationResult {
    try {
      validate();
    } catch (error) {
      this.#absorb(error);
    }
    return this.#result();
  }

  async collectAsync(validate: () => Promise<void>): Promise<ValidationResult> {
    await validate().catch((error) => this.#absorb(error));
    return this.#result();
  }

  #add(diagnostic: Diagnostic): boolean {
    this.diagnostics.push(diagnostic);
    if (diagnostic.severity !== 'warning') this.errors++;
    this.#inHandler = true;
    const answer = this.#options.onDiagnostic?.(diagnostic);
    this.#inHandler = false;
    return answer !== 'stop';
  }

  #absorb(error: unknown): void {
    if (this.#stop && error === this.#stop) return;
    if (this.#inHandler || !(error instanceof XmlError)) throw error;
    if (NOT_A_VERDICT.includes(error.code) && !error.location) throw error;
    for (const diagnostic of error.diagnostics) this.#add(diagnostic);
  }

  #result(): ValidationResult {
    // A document that was not read to its end is not known to be valid.
    return { valid: !this.#stop && !this.errors, diagnostics: this.diagnostics, ...(this.#stop && { stopped: true }) };
  }
}
