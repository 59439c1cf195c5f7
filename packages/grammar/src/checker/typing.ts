import type { Diagnostic } from '@xml/core';
import { type ExpandedName, expandedName, sameName, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import { Invalid } from '@xml/datatypes/internal';
import { CompiledElement, type CompiledType } from '../components/components.js';
import { canSubstitute, derives } from '../components/derivation.js';
import type { Wildcard } from '../model.js';
import type { Assessment } from './assessment.js';
import type { Frame } from './frame.js';
import { describeNamespace, describeType, guess, list, quoteName, shortName } from './wording.js';

// Gives the current element its declaration and its type. cvc-assess-elt and cvc-elt (XSD 1.0 §3.3.4)

export function matchRoot(run: Assessment): void {
  const { frame, grammar } = run;
  const { element, type } = run.options;
  const wanted = element instanceof CompiledElement ? element : element && grammar.declaration(element);
  frame.match = 'declared';
  if (wanted && sameName(wanted.name, frame.name)) {
    assignType(run, wanted, wanted.type);
    return;
  }
  if (!wanted && type !== undefined) {
    assignType(run, undefined, grammar.type(type));
    return;
  }
  const global = grammar.element(expandedName(frame.name.namespace, frame.name.local));
  if (global && (!wanted || canSubstitute(grammar, global, wanted))) {
    assignType(run, global, global.type);
  } else if (wanted) {
    frame.match = 'unknown';
    const hint = guess(frame.name, [wanted.source.element])?.hint ?? '';
    run.report('cvc-elt.1', `Found the element ${quoteName(frame.name)}; expected ${quoteName(wanted.name)}.${hint}`);
  } else if (xsiAttribute(frame, 'type')) {
    assignType(run, undefined, grammar.type());
  } else {
    frame.match = 'unknown';
    reportUndeclared(run, 'cvc-elt.1', 'error');
  }
}

export function reportUndeclared(run: Assessment, code: string, severity: Diagnostic['severity']): void {
  const { name, depth } = run.frame;
  const globals = [...run.grammar.elements.keys()];

  const hint =
    guess(name, globals)?.hint ??
    (depth === 0 && globals.length > 0 ? ` Expected ${list(globals.map(shortName))}.` : '');
  const where = name.namespace && ` in ${describeNamespace(name.namespace)}`;
  run.report(code, `The element ${quoteName(name)}${where} is not declared.${hint}`, run.place(), severity);
}

export function assignWildcardType(run: Assessment, name: ExpandedName, { process }: Wildcard): void {
  const { frame, grammar } = run;
  frame.match = 'wildcard';
  if (process === 'skip') return;
  const global = grammar.element(name);
  if (!global && process !== 'lax' && !xsiAttribute(frame, 'type')) {
    reportUndeclared(run, 'cvc-complex-type.2.4.c', run.tolerance);
  } else if (grammar.version === '1.1') {
    grammar.rules.assignWildcardChild(run, global);
  } else {
    assignType(run, global, global?.type ?? grammar.type());
  }
}

/** An element whose type cannot be told is left unchecked: whatever else was found in it would be noise. */
export function assignType(run: Assessment, declaration: CompiledElement | undefined, declared: CompiledType): void {
  const { frame } = run;
  frame.declaration = declaration;
  let type: CompiledType | undefined = declaration?.alternatives
    ? run.grammar.rules.selectAlternative(run, declaration)
    : declared;
  if (frame.attributes.length > 0) {
    type = applyXsiType(run, type);
    applyXsiNil(run);
  }
  if (declaration?.abstract) {
    run.report(
      'cvc-elt.2',
      `The element ${quoteName(frame.name)} is abstract; expected a member of its substitution group.`,
    );
  } else if (type?.abstract) {
    run.report(
      'cvc-type.2',
      `The element ${quoteName(frame.name)} has the abstract ${describeType(type)}; expected an xsi:type derived from it.`,
    );
  }
  frame.type = type?.abstract ? undefined : type;
}

function applyXsiType(run: Assessment, declared: CompiledType): CompiledType | undefined {
  const { frame, grammar } = run;
  const attribute = xsiAttribute(frame, 'type');
  if (!attribute) return declared;
  const refuse = (code: string, message: string) => void run.report(code, message, run.place(attribute.name));
  const name = grammar.datatype(`{${XSD_NAMESPACE}}QName`).parse(attribute.value, frame.namespaces);
  if (typeof name !== 'object' || !('local' in name)) {
    return refuse('cvc-elt.4.1', name instanceof Invalid ? name.message : '');
  }
  const type = grammar.findType(expandedName(name.namespace, name.local));
  if (!type) {
    const hint = guess(name, [...grammar.types.keys()])?.hint ?? '';
    return refuse('cvc-elt.4.2', `The type ${quoteName(name)} is not defined.${hint}`);
  }
  const blocked = frame.declaration && [...(frame.declaration.source.block ?? []), ...(declared.source?.block ?? [])];
  if (!derives(type, declared, blocked)) {
    const reason = derives(type, declared) ? 'is blocked from replacing' : 'is not derived from';
    return refuse('cvc-elt.4.3', `The type ${quoteName(name)} ${reason} the element's ${describeType(declared)}.`);
  }
  frame.xsiType = true;
  return type;
}

function applyXsiNil(run: Assessment): void {
  const { frame } = run;
  const attribute = xsiAttribute(frame, 'nil');
  if (!attribute) return;
  const { declaration } = frame;
  const { nilAnywhere } = run.options;
  const value = run.grammar.datatype(`{${XSD_NAMESPACE}}boolean`).parse(attribute.value, frame.namespaces);
  const refuse = (code: string, message: string) => {
    run.report(code, message, run.place(attribute.name));
    // Whether the element was meant to have content is unknown, so neither choice is held against it.
    frame.nil = frame.faulted = value !== false;
  };
  const element = `The element ${quoteName(frame.name)}`;
  if (value instanceof Invalid) refuse(value.code, value.message);
  else if (declaration && !declaration.source.nillable && !nilAnywhere) {
    refuse('cvc-elt.3.1', `${element} is not nillable, so it cannot have xsi:nil.`);
  } else if (value && declaration?.fixed !== undefined && !nilAnywhere) {
    refuse('cvc-elt.3.2.2', `${element} has a fixed value, so it cannot be nil.`);
  } else frame.nil = value === true && !!(declaration || nilAnywhere);
}

function xsiAttribute({ attributes }: Frame, local: string) {
  for (const attribute of attributes) {
    if (attribute.name.namespace === XSI_NAMESPACE && attribute.name.local === local) return attribute;
  }
  return undefined;
}
