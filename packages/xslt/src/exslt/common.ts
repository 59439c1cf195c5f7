import type { QName } from '@xml/core';
import { resolveUri } from '@xml/core/internal';
import { asValue, define, type Node, type NodeSet, stringOf } from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';
import { compileBody } from '../instructions/body.js';
import { openOutput } from '../output/format.js';
import { FragmentBuilder } from '../output/fragments.js';
import { mergeOutput } from '../output/settings.js';
import { andThen, type Instruction } from '../runtime/scheduling.js';
import { compileValueTemplate } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { missingAttribute } from '../stylesheet/vocabulary.js';

export const EXSLT_COMMON = 'http://exslt.org/common';

export function textNodeSet(text: string): readonly Node[] {
  const builder = new FragmentBuilder();
  builder.emitter.text(text);
  return builder.finish().children;
}

export function commonFunctions(): Library {
  return {
    'node-set': define('node-set', [asValue], (value): NodeSet => {
      if (typeof value !== 'object') return textNodeSet(stringOf(value));
      return value.isFragment ? [...value] : value;
    }),
    'object-type': define('string', [asValue], (value) => {
      if (typeof value !== 'object') return typeof value;
      return value.isFragment ? 'RTF' : 'node-set';
    }),
  };
}

/** Saxon's name for it is known too, as in libxslt: without it, DocBook leaves most chunks out of `base.dir`. */
export function isDocumentElement({ namespace, local }: QName): boolean {
  return local === 'document' ? namespace === EXSLT_COMMON : local === 'output' && namespace === 'http://icl.com/saxon';
}

/** `exsl:document`, which writes only to a result that the caller gives for it. Within another, it is relative to that. */
export function compileDocument(scope: Scope, fallback: Instruction): Instruction {
  const attributes = scope.element.attributes
    .filter(({ name }) => name.namespace === '')
    .map(({ name, value }) => [name.local, compileValueTemplate(scope, name.local, value)] as const);
  if (scope.attribute('href') === undefined) throw missingAttribute(scope.element, 'href');
  const body = compileBody(scope);
  return (frame) => {
    const { run } = frame;
    if (!run.options.resultFor) return fallback(frame);
    const values = new Map(attributes.map(([name, valueIn]) => [name, valueIn(frame)]));
    const settings = mergeOutput({}, scope, (name) => values.get(name) || undefined);
    const outer = run.href;
    run.href = resolveUri(values.get('href') ?? '', outer);
    const { sink, emitter } = openOutput(run.options.resultFor(run.href), settings);
    run.openSinks.add(sink);
    sink.handler.startDocument?.();
    return andThen(body(frame.into(emitter)), () => {
      sink.handler.endDocument?.();
      run.href = outer;
      run.openSinks.delete(sink);
      run.closed.push(sink.close());
    });
  };
}
