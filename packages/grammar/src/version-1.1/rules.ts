import type { Attribute } from '@xml/core';
import { type ExpandedName, fatalError, sameName } from '@xml/core/internal';
import { builtinType, type Datatype, type Facets, restrict, unionOf } from '@xml/datatypes/internal';
import type { Assessment } from '../checker/assessment.js';
import type { Frame } from '../checker/frame.js';
import { assignType, assignWildcardType } from '../checker/typing.js';
import { describeType, quoteName } from '../checker/wording.js';
import type { CompiledGrammar } from '../components/compiled-grammar.js';
import type { CompiledAttribute, CompiledElement, CompiledType } from '../components/components.js';
import { derives } from '../components/derivation.js';
import type { ContentState } from '../content-model/content-state.js';
import type { XPathEngine } from '../xpath-engine.js';

/** @internal */
export interface Steps {
  readonly findBuiltin: typeof builtinType;
  readonly unite: typeof unionOf;
  readonly restrictWithAssertions: typeof restrictWithAssertions;
  readonly selectAlternative: typeof selectAlternative;
  readonly assignWildcardChild: typeof assignWildcardChild;
  readonly checkWildcardAttribute: typeof checkWildcardAttribute;
  readonly takeAsOpenContent: typeof takeAsOpenContent;
  readonly noteAttribute: typeof noteAttribute;
  readonly startAsserted: typeof startAsserted;
  readonly endAsserted: typeof endAsserted;
}

const STEPS: Steps = {
  findBuiltin: builtinType,
  unite: unionOf,
  restrictWithAssertions,
  selectAlternative,
  assignWildcardChild,
  checkWildcardAttribute,
  takeAsOpenContent,
  noteAttribute,
  startAsserted,
  endAsserted,
};

/**
 * What XSD 1.1 adds to the checker, and the full datatypes, which binding needs for either version. A grammar is given
 * them, so that a bundle that only validates against XSD 1.0 has none of it.
 */
export interface Xsd11Rules {
  /** @internal */
  readonly steps: Steps;
}

export const XSD_11_RULES: Xsd11Rules = { steps: STEPS };

function engineOf({ options }: CompiledGrammar): XPathEngine {
  if (options.engine) return options.engine;
  throw fatalError('assertions-unavailable', 'The grammar has assertions or type alternatives, but no XPath engine.');
}

function restrictWithAssertions(grammar: CompiledGrammar, base: Datatype, facets: Facets, name?: string): Datatype {
  return restrict(base, facets, name, facets.assertions?.length ? engineOf(grammar).compileAssertion : undefined);
}

// §3.3.4.1, selected type definition
function selectAlternative({ frame, grammar }: Assessment, declaration: CompiledElement): CompiledType {
  const { name, attributes, namespaces, systemId, inheritable = [] } = frame;
  const inherited = inheritable.filter((outer) => !attributes.some((own) => sameName(own.name, outer.name)));
  const selected = declaration.alternatives?.find(
    ({ when }) => !when || engineOf(grammar).holds(when, name, [...attributes, ...inherited], namespaces, systemId),
  );
  return selected ? grammar.type(selected.type) : declaration.type;
}

// cvc-complex-type.5 (§3.4.4.2)
function assignWildcardChild(run: Assessment, global: CompiledElement | undefined): void {
  const { frame, grammar } = run;
  const local = locallyDeclaredType(frame);
  assignType(run, global, global?.type ?? local ?? grammar.type());
  if (local && frame.type && !derives(frame.type, local)) {
    const found = `The element ${quoteName(frame.name)} has the ${describeType(frame.type)}`;
    run.report('cvc-complex-type.5', `${found}, but its parent declares it with the ${describeType(local)}.`);
  }
}

function locallyDeclaredType({ parent, name }: Frame): CompiledType | undefined {
  for (let type = parent?.type; type; type = type.base) {
    const [declaration] = type.model.column(name).targets.values();
    if (declaration) return declaration.type;
  }
  return undefined;
}

function checkWildcardAttribute(run: Assessment, { name, datatype }: CompiledAttribute, { base }: CompiledType): void {
  let local: CompiledAttribute | undefined;
  for (let type = base; type && !local; type = type.base) local = type.attributeNamed(name);
  if (!local || derives(run.grammar.simpleType(datatype), run.grammar.simpleType(local.datatype))) return;
  const message = `The attribute ${quoteName(name)} has another type than a base type declares for it.`;
  run.report('cvc-complex-type.5', message, run.place(name));
}

// cvc-complex-content.2 and .3 (§3.4.4.3)
function takeAsOpenContent(run: Assessment, content: ContentState, name: ExpandedName): boolean {
  const { openContent, tree } = content.model;
  if (!openContent) return false;
  if (openContent.mode === 'suffix') {
    if (!content.complete) return false;
    // No particle can match after this.
    content.configurations = [{ position: tree.end, counters: [] }];
  }
  assignWildcardType(run, name, openContent.any);
  return true;
}

function noteAttribute(
  run: Assessment,
  attribute: Attribute,
  use: CompiledAttribute | undefined,
  type: Datatype | undefined,
): void {
  const { frame } = run;
  run.subtree?.attribute(attribute.name, attribute.value, type);
  if (!use?.source.inheritable) return;
  const outer = frame.inheritable?.filter(({ name }) => !sameName(name, attribute.name)) ?? [];
  frame.inheritable = [...outer, attribute];
}

/** Starts an element whose type has assertions, or one inside such an element. */
function startAsserted(run: Assessment): void {
  const { frame } = run;
  if (!run.subtree) {
    run.subtree = engineOf(run.grammar).createSubtree(frame.systemId);
    run.subtreeRoot = frame;
  }
  run.subtree.startElement(frame.name, frame.namespaces);
}

function endAsserted(run: Assessment, validType: Datatype | undefined): void {
  const { frame } = run;
  const { type, nil } = frame;
  // Assertions over content that is already known to be wrong would only repeat the mistake.
  const assertions = run.problems === frame.problemsBefore ? type?.assertions : undefined;
  const textless = type?.content === 'empty' || type?.content === 'element-only' ? type.content : undefined;
  const failures = run.subtree?.endElement(nil ? type?.datatype : validType, nil, assertions, textless) ?? [];
  for (const { code, message } of failures) run.report(code, message);
  if (frame === run.subtreeRoot) run.subtree = undefined;
}
