export type { QName } from '@xml/core';
export type {
  Adapter,
  AttributeBinding,
  Bindings,
  ComplexTypeBinding,
  ElementBinding,
  ParticleBinding,
  SimpleTypeBinding,
} from './model/bindings.js';
export { deferred } from './model/deferred.js';
export type { Adapted, Choice, Declared, Inherited, Nil, Nillable, OptionalChoice } from './model/generated-types.js';
export { type ElementHandle, element, joinHandles, type TypeHandle, type } from './model/handles.js';
export { type Namespace, namespace, xs } from './model/names.js';
export type {
  AnyAttribute,
  AnyContent,
  AnyElement,
  AnyValue,
  BoundElement,
  ComplexValue,
  ElementTree,
  Entry,
} from './model/values.js';
