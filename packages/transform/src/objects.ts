import type { AnyElement, BoundElement, ElementHandle, Marshaller, TypeHandle, Unmarshaller } from '@xml/bind';
import type { AsyncSource, Result, Source } from '@xml/core';

/**
 * A bound object as an input, as JAXBSource is: for `transform`, `schema.validate` or anything else that reads.
 * It is marshalled as it is read, with no text in between. Without `element`, the value brings its own name.
 *
 * @throws XmlError, from the reader, if the marshaller finds the value invalid.
 */
export function objectSource<T>(
  marshaller: Marshaller,
  value: NoInfer<T>,
  element: ElementHandle<T>,
): Source & AsyncSource;
export function objectSource(marshaller: Marshaller, value: AnyElement): Source & AsyncSource;
export function objectSource(
  marshaller: Marshaller,
  ...root: [unknown, ElementHandle] | [AnyElement]
): Source & AsyncSource {
  return root.length === 2 ? marshaller.source(...root) : marshaller.source(...root);
}

/**
 * A result that builds a bound object, as JAXBResult does. Without `element`, any global element will do.
 *
 * @throws XmlError, from the producer, if the unmarshaller finds the events invalid.
 */
export function objectResult<T>(unmarshaller: Unmarshaller, element: ElementHandle<T> | TypeHandle<T>): Result<T>;
export function objectResult(unmarshaller: Unmarshaller): Result<BoundElement>;
export function objectResult(unmarshaller: Unmarshaller, element?: ElementHandle | TypeHandle): Result<unknown> {
  return element ? unmarshaller.result(element) : unmarshaller.result();
}
