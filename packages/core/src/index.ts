export { type Diagnostic, type Location, XmlError } from './diagnostics.js';
export {
  type Attribute,
  type ContentHandler,
  type Doctype,
  type Filter,
  forwardTo,
  type Locator,
  type Notation,
  type UnparsedEntity,
  type XmlDeclaration,
} from './events.js';
export type {
  AbortSignalLike,
  AsyncInput,
  AsyncResource,
  AsyncSource,
  Chunk,
  Input,
  ReadableStreamLike,
  Resource,
  Source,
} from './input.js';
export { NamespaceContext, type NamespaceDeclaration } from './namespace-context.js';
export { withPrefixMappings } from './prefix-mappings.js';
export { declarationsInScope, declarationsWithin, prefixOf } from './prefixes.js';
export type { QName } from './qname.js';
export type { AsyncResolver, ResolveRequest, Resolver } from './resolver.js';
export type { OutputFormat, Result, Sink } from './result.js';
