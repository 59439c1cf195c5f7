import type { QName } from '@xml/core';
import { isNcName, prefixedName, quote, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xml/core/internal';
import { asString, asValue, type Node, stringOf } from '@xml/xpath/internal';
import { Emitter } from '../output/emitter.js';
import { copyDeep, copyShallow } from '../output/fragments.js';
import type { Frame } from '../runtime/frame.js';
import { andThen, type Instruction, immediate, type Pending } from '../runtime/scheduling.js';
import { asWritten, expressionIn, type InFrame, templateIn } from '../stylesheet/expressions.js';
import { type Scope, splitName } from '../stylesheet/scope.js';
import { contentOf, misplaced } from '../stylesheet/vocabulary.js';
import { useAttributeSets } from './attribute-sets.js';
import { compileBody } from './body.js';

/** Instantiates the content of the element that was just started, and ends it. */
export function fillElement(body: Instruction, frame: Frame): Pending {
  const pending = body(frame);
  if (pending) return andThen(pending, endOf(frame.emitter));
  frame.emitter.endElement();
  return undefined;
}

const endOf = (emitter: Emitter) => () => emitter.endElement();

/** The name that `xsl:element` or `xsl:attribute` computes (§7.1.2, §7.1.3). */
function compileName(scope: Scope, isElement: boolean): InFrame<QName> {
  const namespaceIn = templateIn(scope, 'namespace', asWritten);
  const hasNamespace = scope.attribute('namespace') !== undefined;
  const nameIn = templateIn(scope, 'name', (text = ''): QName => {
    const name = hasNamespace ? splitName(text.trim()) : undefined;
    if (!isElement && text.trim() === 'xmlns') scope.fail('xslt-invalid-name', 'An attribute cannot be named "xmlns".');
    return name ? { ...name, namespace: '' } : scope.resolve(text, isElement);
  });
  if (!hasNamespace) return nameIn;
  return (frame) => {
    const { local, prefix = '' } = nameIn(frame);
    const namespace = namespaceIn(frame) ?? '';
    if (namespace === XMLNS_NAMESPACE) scope.invalid('namespace', namespace, 'a namespace that is not reserved');
    const isUsable = namespace !== '' && prefix !== 'xml' && prefix !== 'xmlns';
    return { namespace, local, prefix: namespace === XML_NAMESPACE ? 'xml' : isUsable ? prefix : '' };
  };
}

export function compileElement(scope: Scope): Instruction {
  const nameIn = compileName(scope, true);
  const body = compileBody(scope, { before: useAttributeSets(scope) });
  return (frame) => {
    frame.emitter.startElement(nameIn(frame));
    return fillElement(body, frame);
  };
}

/** Instantiates content that may only make text, for the node whose name `nameIn` gives. */
function compileTextContent<Name>(
  scope: Scope,
  nameIn: InFrame<Name>,
  finish: (text: string, name: Name, frame: Frame) => void,
): Instruction {
  const body = compileBody(scope);
  return (frame) => {
    const name = nameIn(frame);
    let text = '';
    const ignore = () => {
      const message = `${prefixedName(scope.element.name)} can hold only text. The rest is left out.`;
      frame.run.warn(scope.element, 'xslt-node-ignored', message);
    };
    const emitter = new Emitter({
      characters(piece) {
        text += piece;
      },
      startElement: ignore,
      comment: ignore,
      processingInstruction: ignore,
    });
    return andThen(body(frame.into(emitter)), () => finish(text, name, frame));
  };
}

function warnOfNoPlace(scope: Scope, frame: Frame, { kind, name }: Pick<Node, 'kind' | 'name'>): void {
  const message = `The ${kind} ${quote(prefixedName(name))} is left out: no element can take it.`;
  frame.run.warn(scope.element, 'xslt-node-ignored', message);
}

export function compileAttribute(scope: Scope): Instruction {
  return compileTextContent(scope, compileName(scope, false), (value, name, frame) => {
    if (!frame.emitter.attribute(name, value)) warnOfNoPlace(scope, frame, { kind: 'attribute', name });
  });
}

export function compileComment(scope: Scope): Instruction {
  return compileTextContent(
    scope,
    () => undefined,
    (text, _name, frame) => frame.emitter.comment(text.replace(/-(?=-|$)/g, '- ')),
  );
}

export function compileProcessingInstruction(scope: Scope): Instruction {
  const targetIn = templateIn(scope, 'name', (text = '') => {
    const target = text.trim();
    if (isNcName(target) && target.toLowerCase() !== 'xml') return target;
    return scope.fail('xslt-invalid-name', `Expected the name of a processing instruction but found ${quote(text)}.`);
  });
  return compileTextContent(scope, targetIn, (data, target, frame) =>
    frame.emitter.processingInstruction(target, data.replace(/^[ \t\r\n]+/, '').replaceAll('?>', '? >')),
  );
}

export function compileText(scope: Scope): Instruction {
  const content = contentOf(scope.element);
  const element = content.find((child) => typeof child !== 'string');
  if (element) throw misplaced(element, scope.element, []);
  const text = content.join('');
  const isUnescaped = scope.isYes('disable-output-escaping');
  return immediate((frame) => frame.emitter.text(text, isUnescaped));
}

export function compileValueOf(scope: Scope): Instruction {
  const textIn = expressionIn(scope, 'select', asString);
  const isUnescaped = scope.isYes('disable-output-escaping');
  return immediate((frame) => frame.emitter.text(textIn(frame), isUnescaped));
}

export function compileCopy(scope: Scope): Instruction {
  const before = useAttributeSets(scope).map(({ element, execute }) => ({
    element,
    execute: (frame: Frame) => (frame.node.kind === 'element' ? execute(frame) : undefined),
  }));
  const body = compileBody(scope, { before });
  return (frame) => {
    const { node } = frame;
    if (!copyShallow(node, frame.emitter)) warnOfNoPlace(scope, frame, node);
    if (node.kind === 'element') return fillElement(body, frame);
    return node.kind === 'root' ? body(frame) : undefined;
  };
}

export function compileCopyOf(scope: Scope): Instruction {
  const select = expressionIn(scope, 'select', asValue);
  return immediate((frame) => {
    const value = select(frame);
    if (typeof value !== 'object') frame.emitter.text(stringOf(value));
    else for (const node of value) if (!copyDeep(node, frame.emitter)) warnOfNoPlace(scope, frame, node);
  });
}
