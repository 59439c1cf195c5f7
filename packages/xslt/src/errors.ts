import { type Location, XmlError } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import type { Node } from '@xml/xpath/internal';

export function locationOf(element: Node): Location | undefined {
  return element.document.locations?.get(element);
}

export function errorAt(element: Node, code: string, message: string): XmlError {
  return fatalError(code, message, locationOf(element));
}

/** What was thrown, with the position of the stylesheet's element if it is ours and has none. */
export function placed(error: unknown, element: Node): unknown {
  const location = locationOf(element);
  if (error instanceof XmlError) {
    if (error.location || !location) return error;
    const diagnostics = error.diagnostics.map((diagnostic) => ({ location, ...diagnostic }));
    // As the options, the error passes on its `cause` if it has one.
    return new XmlError(diagnostics, error);
  }
  return isExhaustion(error)
    ? fatalError('xslt-limit', `The engine ran out of room: ${error.message}.`, location)
    : error;
}

/** The JavaScript engine's own limits, on the stack and on the length of a string, have no codes to tell them by. */
function isExhaustion(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  // No regular expression here: compiling one takes stack, of which there may be none.
  const signs = ['call stack', 'too much recursion', 'Invalid string length', 'Invalid array length', 'Out of memory'];
  return signs.some((sign) => error.message.includes(sign));
}

/** Does work on an element of the stylesheet, whose position its errors then have. */
export function within<T>(element: Node, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, element);
  }
}
