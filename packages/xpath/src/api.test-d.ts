import { expectTypeOf } from 'vitest';
import { compileXPath, parseTree, type XmlNode } from './index.js';

const path = compileXPath('a', {
  functions: {
    upper: (text: string) => text.toUpperCase(),
    ours: (nodes: XmlNode[]) => nodes,
    theirs: (nodes: Node[]) => nodes,
  },
});

expectTypeOf(path.select('<a/>')).toEqualTypeOf<XmlNode[]>();
expectTypeOf(path.first(parseTree('<a/>'))).toEqualTypeOf<XmlNode | undefined>();
expectTypeOf(path.select(document)).toEqualTypeOf<Node[]>();
expectTypeOf(path.evaluate(document.body)).toEqualTypeOf<string | number | boolean | Node[]>();
