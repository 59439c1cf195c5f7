import type { Result } from '@xml/core';
import { expectTypeOf } from 'vitest';
import { domResult, domSource, parseDocument, serialize, type Document as XmldomDocument } from './index.js';

// The browser's own nodes are accepted, and come back with their own type.
domSource(document);
serialize(document.body);
expectTypeOf(domResult(document.createDocumentFragment())).toEqualTypeOf<Result<DocumentFragment>>();
expectTypeOf(domResult()).toEqualTypeOf<Result<XmldomDocument>>();
expectTypeOf(serialize(parseDocument('<a/>'))).toBeString();
// @ts-expect-error Text is not a node.
serialize('<a/>');
