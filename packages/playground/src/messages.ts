import type { Diagnostic } from '@xml/core';

export const INPUTS = ['schema', 'document', 'stylesheet'] as const;
export type InputName = (typeof INPUTS)[number];

/** A file as it was dropped, or the text of an editor. */
export interface NamedContent {
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** What the page asks of the worker. */
export interface Job {
  readonly inputs: Readonly<Record<InputName, NamedContent>>;
  /** What imports, includes, entities and `document()` may refer to. */
  readonly files: readonly NamedContent[];
}

export interface Problem extends Omit<Diagnostic, 'severity'> {
  readonly severity: Diagnostic['severity'] | 'info';
  /** The editor that it belongs to. A problem in another file has none. */
  readonly input?: InputName | undefined;
}

export const OUTPUTS = ['types', 'json', 'output'] as const;
export type OutputName = (typeof OUTPUTS)[number];

/** The text of a result, or why there is none. */
export type Output = { readonly text: string } | { readonly absence: string };

/** What the worker answers, piece by piece, so that a stylesheet that never ends costs only its own output. */
export type Progress =
  | { readonly kind: 'started'; readonly input: InputName }
  | { readonly kind: 'problem'; readonly problem: Problem }
  | { readonly kind: 'output'; readonly name: OutputName; readonly output: Output }
  | { readonly kind: 'finished'; readonly verdict: string };
