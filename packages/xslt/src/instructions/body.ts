import { isWhiteSpace, prefixedName } from '@xml/core/internal';
import { errorAt } from '../errors.js';
import { compileDocument, isDocumentElement } from '../exslt/common.js';
import { compileNumber } from '../numbering/number.js';
import { type Instruction, immediate, nothing, type Step, sequence } from '../runtime/scheduling.js';
import type { Local, Scope } from '../stylesheet/scope.js';
import { contentOf, misplaced, xsltName } from '../stylesheet/vocabulary.js';
import { compileApplyImports, compileApplyTemplates, compileCallTemplate } from './calls.js';
import { compileChoose, compileForEach, compileIf, compileMessage } from './control.js';
import {
  compileAttribute,
  compileComment,
  compileCopy,
  compileCopyOf,
  compileElement,
  compileProcessingInstruction,
  compileText,
  compileValueOf,
} from './creation.js';
import { compileLiteralElement } from './literal-element.js';
import { compileLocal } from './variables.js';

/** `isTail` says that the template has nothing to do after this instruction. */
type InstructionCompiler = (scope: Scope, isTail: boolean) => Instruction;

/** Every instruction but `xsl:variable`, which changes the scope of what follows. */
export function instructionNamed(name: string): InstructionCompiler | undefined {
  // It is made here because the modules of the instructions and this one import each other.
  const compilers: Readonly<Record<string, InstructionCompiler>> = {
    'apply-imports': compileApplyImports,
    'apply-templates': compileApplyTemplates,
    attribute: compileAttribute,
    'call-template': compileCallTemplate,
    choose: compileChoose,
    comment: compileComment,
    copy: compileCopy,
    'copy-of': compileCopyOf,
    element: compileElement,
    fallback: compileIdleFallback,
    'for-each': compileForEach,
    if: compileIf,
    message: compileMessage,
    number: compileNumber,
    'processing-instruction': compileProcessingInstruction,
    text: compileText,
    'value-of': compileValueOf,
  };
  return Object.hasOwn(compilers, name) ? compilers[name] : undefined;
}

interface BodyOptions {
  readonly isTail?: boolean;
  /** The XSLT element that may stand before the instructions. */
  readonly leading?: 'param' | 'sort';
  /** Steps to take first. */
  readonly before?: readonly Step[];
}

/** The content of an element as a template. */
export function compileBody(scope: Scope, { isTail = false, leading, before = [] }: BodyOptions = {}): Instruction {
  const content = contentOf(scope.element);
  const lastLeading = leading ? content.findLastIndex((child) => xsltName(child) === leading) : -1;
  const steps = [...before];
  let locals: Local | undefined = scope.locals;
  let hasBegun = false;
  for (const [index, child] of content.entries()) {
    if (typeof child === 'string') {
      if (index < lastLeading && isWhiteSpace(child)) continue;
      steps.push({ element: scope.element, execute: immediate((frame) => frame.emitter.text(child)) });
      hasBegun = true;
      continue;
    }
    const name = xsltName(child);
    const isLeading = name !== undefined && name === leading;
    if (isLeading && hasBegun) throw misplaced(child, scope.element);
    hasBegun ||= !isLeading;
    if (isLeading && name === 'sort') continue;
    const inner = scope.enter(child, locals);
    if (isLeading || name === 'variable') {
      const [local, execute] = compileLocal(inner);
      locals = local;
      steps.push({ element: child, execute });
    } else {
      steps.push({ element: child, execute: compileInstruction(inner, isTail && index === content.length - 1) });
    }
  }
  return sequence(steps);
}

export function compileInstruction(scope: Scope, isTail: boolean): Instruction {
  const { element } = scope;
  const name = xsltName(element);
  if (name === undefined) {
    if (!scope.designations.extensions.has(element.name.namespace)) return compileLiteralElement(scope);
    const isDocument = isDocumentElement(element.name);
    const fallback = compileFallback(scope, isDocument ? 'needs the option `resultFor`' : 'is not a known extension');
    return isDocument ? compileDocument(scope, fallback) : fallback;
  }
  const compile = instructionNamed(name);
  if (compile) return compile(scope, isTail);
  if (!scope.forwardsCompatible) throw misplaced(element, element.parent ?? element);
  return compileFallback(scope, 'is not an instruction of XSLT 1.0');
}

/** What runs in place of an instruction that is not available (§15). */
function compileFallback(scope: Scope, reason: string): Instruction {
  const { element } = scope;
  const fallbacks = element.children.filter((child) => xsltName(child) === 'fallback');
  if (fallbacks.length > 0) {
    return sequence(fallbacks.map((child) => ({ element: child, execute: compileBody(scope.enter(child)) })));
  }
  return () => {
    throw errorAt(element, 'xslt-unknown-element', `${prefixedName(element.name)} ${reason}, and has no xsl:fallback.`);
  };
}

/** Its parent is available, so it is only checked. */
function compileIdleFallback(scope: Scope): Instruction {
  compileBody(scope);
  return nothing;
}
