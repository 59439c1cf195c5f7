import { type Diagnostic, XmlError } from '@xml/core';
import { type Context, mappingOf } from '../context/context.js';
import type { JsonMapper } from '../json/mapper.js';
import type { ElementHandle } from '../model/handles.js';

/** One problem, with its diagnostic code and the keys that lead to it. */
export interface StandardIssue {
  readonly message: string;
  readonly code: string;
  readonly path: readonly (string | number)[];
}

/** Version 1 of the Standard Schema interface. It validates synchronously. */
export interface StandardSchema<Input, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'xmlkit';
    readonly validate: (
      value: unknown,
    ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    /** Exists for the compiler alone. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/**
 * An element as a Standard Schema, for web frameworks and form libraries. It checks a value as marshalling would.
 *
 * @throws XmlError `bind-unknown-element` if the context lacks the element.
 */
export function standardSchema<Value>(context: Context, element: ElementHandle<Value>): StandardSchema<Value>;
/** With `json` it takes the JSON form, as a framework has parsed it from a request, and gives the value. */
export function standardSchema<Value>(
  context: Context,
  element: ElementHandle<Value>,
  options: { readonly json: JsonMapper },
): StandardSchema<unknown, Value>;
export function standardSchema(
  context: Context,
  element: ElementHandle,
  { json }: { readonly json?: JsonMapper } = {},
): StandardSchema<unknown> {
  mappingOf(context).useOfHandle(element);
  const check = (value: unknown) => {
    const { valid, diagnostics } = context.validate(value, element);
    return valid ? { value } : { issues: diagnostics.map(issueOf) };
  };
  const validate = json ? (body: unknown) => read(json, body, element) : check;
  return { '~standard': { version: 1, vendor: 'xmlkit', validate } };
}

function read(json: JsonMapper, body: unknown, element: ElementHandle) {
  try {
    return { value: json.revive(body, element) };
  } catch (error) {
    if (error instanceof XmlError) return { issues: error.diagnostics.map(issueOf) };
    throw error;
  }
}

function issueOf({ message, code, keys = [] }: Diagnostic & { keys?: (string | number)[] }): StandardIssue {
  return { message, code, path: keys };
}
