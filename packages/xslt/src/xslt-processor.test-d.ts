import { expectTypeOf } from 'vitest';
import { XSLTProcessor } from './index.js';

const processor = new XSLTProcessor();
processor.importStylesheet(document);

expectTypeOf(processor.transformToFragment(document.body, document)).toEqualTypeOf<DocumentFragment>();
expectTypeOf(processor.transformToDocument(document)).toExtend<Document>();
expectTypeOf(processor.transformToDocument(document.body)).toExtend<Document>();
