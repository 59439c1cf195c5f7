import type { AsyncParseOptions, ParseOptions } from '@xml/parser';
import type { Attachments } from '../attachments/hooks.js';
import type { ReportOptions } from '../problems/report.js';

/** Hears of each object of a complex type. `parent` is the nearest one around it. */
export interface UnmarshalListener {
  /** The object is still empty. */
  beforeUnmarshal?(target: object, parent: object | undefined): void;
  /** The object is complete but for references by ID, which are set at the end of the root. */
  afterUnmarshal?(target: object, parent: object | undefined): void;
}

/** The options of an unmarshaller. Each call can override them. */
export interface UnmarshalOptions extends Omit<ParseOptions, 'namespaces'>, ReportOptions {
  /**
   * Skips unknown elements and attributes and accepts a wrong order. `onDiagnostic` gets each as a warning.
   * Default: `false`.
   */
  readonly lenient?: boolean | undefined;
  /** The input is a part of a larger document, so its references may point outside it. Default: `false`. */
  readonly fragment?: boolean | undefined;
  /** Lets the context tell the location, element and type of every object, not only of roots. Default: `false`. */
  readonly locations?: boolean | undefined;
  /** Is called before and after each object. Default: none. */
  readonly listener?: UnmarshalListener | undefined;
  /** From `createAttachments`: binary content stands in its store, behind XOP includes. Default: it is inline. */
  readonly attachments?: Attachments | undefined;
}

/** The options of a call that awaits its input. */
export interface AsyncUnmarshalOptions
  extends Omit<UnmarshalOptions, 'resolver'>,
    Pick<AsyncParseOptions, 'resolver' | 'signal'> {}
