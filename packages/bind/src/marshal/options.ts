import type { AbortSignalLike, Diagnostic, QName } from '@xml/core';
import type { CanonicalForm, WriteOptions } from '@xml/writer';
import type { Attachments } from '../attachments/hooks.js';
import type { ElementHandle } from '../model/handles.js';
import type { ReportOptions } from '../problems/report.js';

/** A problem in a value. `object`, `property` and `index` are not enumerable, so that logs do not show the data. */
export interface ValueDiagnostic extends Diagnostic {
  /** The steps of `path`: `['order', 2, 'line', 0, 'sku']`. */
  keys: (string | number)[];
  /** The object whose property is wrong or missing; `undefined` if the problem is with the root as a whole. */
  object: object | undefined;
  property: string | undefined;
  /** The item, if the property is an array. */
  index: number | undefined;
}

/** What `validate` found. */
export interface ValueValidationResult {
  readonly valid: boolean;
  readonly diagnostics: ValueDiagnostic[];
}

/** Hears of each object of a complex type. `parent` is the nearest one around it. */
export interface MarshalListener {
  /** Comes before the object's properties are read, so it may still set them. */
  beforeMarshal?(source: object, parent: object | undefined): void;
  afterMarshal?(source: object, parent: object | undefined): void;
}

/** The options of a marshaller. Each call can override them. */
export interface MarshalOptions
  extends Pick<WriteOptions, 'indent' | 'encoding' | 'version' | 'standalone' | 'prefixes' | 'doctype'>,
    ReportOptions<ValueDiagnostic> {
  /** Whether to write the XML declaration. Default: `true`, but for a fragment. */
  readonly declaration?: boolean | undefined;
  /** Writes Canonical XML: `canonicalForm()`, or `canonicalForm({ exclusive: true })`. Default: ordinary XML. */
  readonly canonical?: CanonicalForm | undefined;
  /** The output is to be part of a larger document, so its references may point outside it. Default: `false`. */
  readonly fragment?: boolean | undefined;
  /**
   * Declares on the root every namespace that its type can reach. With `false` each is declared where it is needed,
   * but for those in `prefixes`. Default: `true`.
   */
  readonly declareOnRoot?: boolean | undefined;
  /** The `xsi:schemaLocation` of the root, in place of its `$schemaLocation`. */
  readonly schemaLocation?: string | undefined;
  /** The `xsi:noNamespaceSchemaLocation` of the root, in place of its `$noNamespaceSchemaLocation`. */
  readonly noNamespaceSchemaLocation?: string | undefined;
  /** Writes an `xml-stylesheet` processing instruction. The default `type` is `text/xsl`. */
  readonly stylesheet?: { readonly href: string; readonly type?: string | undefined } | undefined;
  /** The elements whose text is written as CDATA sections. A string is a local name, in any namespace. */
  readonly cdataElements?: readonly (string | QName | ElementHandle)[] | undefined;
  /** With `false`, what the schema forbids is written too. What cannot be written is still refused. Default: `true`. */
  readonly validate?: boolean | undefined;
  /** Is called before and after each object. Default: none. */
  readonly listener?: MarshalListener | undefined;
  /** From `createAttachments`: binary content stands in its store, behind XOP includes. Default: it is inline. */
  readonly attachments?: Attachments | undefined;
}

/** The options of a call that awaits its records or its output. */
export interface AsyncMarshalOptions extends MarshalOptions {
  /** Aborting it ends the iterables in the value and rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}

/** A value in which an iterable or an async iterable may stand for any array of elements. */
export type Streamed<Value> =
  | Value
  | (Value extends readonly (infer Item)[]
      ? Iterable<Streamed<Item>> | AsyncIterable<Streamed<Item>>
      : Value extends Uint8Array | Date
        ? never
        : Value extends object
          ? { [Key in keyof Value]: Streamed<Value[Key]> }
          : never);
