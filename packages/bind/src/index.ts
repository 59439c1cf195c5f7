export { type CanonicalForm, canonicalForm } from '@xml/writer';
export { type Context, createContext } from './context/context.js';
export type { ContextOptions } from './context/options.js';
export type { Marshaller } from './marshal/marshaller.js';
export type {
  AsyncMarshalOptions,
  MarshalListener,
  MarshalOptions,
  Streamed,
  ValueDiagnostic,
  ValueValidationResult,
} from './marshal/options.js';
export type { Adapter, AdapterSession, Bindings } from './model/bindings.js';
export type { ElementHandle, TypeHandle, ValueOf } from './model/handles.js';
export type {
  AnyAttribute,
  AnyContent,
  AnyElement,
  AnyValue,
  BoundElement,
  ComplexValue,
  ElementTree,
  Entry,
  TagDetails,
  TypedContent,
} from './model/values.js';
export type { Reaction } from './problems/report.js';
export type { AsyncUnmarshalOptions, UnmarshalListener, UnmarshalOptions } from './unmarshal/options.js';
export type { Unmarshaller } from './unmarshal/unmarshaller.js';
