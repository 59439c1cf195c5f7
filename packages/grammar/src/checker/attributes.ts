import type { Attribute, NamespaceContext } from '@xml/core';
import { expandedName, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import { type Datatype, Invalid, literalNamespaces, type SimpleValue } from '@xml/datatypes/internal';
import type { CompiledAttribute, CompiledType } from '../components/components.js';
import { allowsAttribute } from '../components/wildcard.js';
import type { Assessment } from './assessment.js';
import type { AttributeKind } from './listener.js';
import { checkFixed, checkValue } from './values.js';
import { describeWildcard, guess, list, quoteName } from './wording.js';

const XSI_TYPES = /* @__PURE__ */ new Map([
  ['type', 'QName'],
  ['nil', 'boolean'],
  ['schemaLocation', 'token'],
  ['noNamespaceSchemaLocation', 'anyURI'],
]);

/** Checks the attributes of the current element. cvc-complex-type.3 and .4 (XSD 1.0 §3.4.4) */
export function checkAttributes(run: Assessment, type: CompiledType | undefined): void {
  const { frame, attributesSeen } = run;
  if (!type) {
    for (const attribute of frame.attributes) deliver(run, attribute, undefined, undefined, 'wildcard');
    return;
  }
  while (attributesSeen.length < type.attributes.length) attributesSeen.push(0);
  let allMarked = false;
  for (const attribute of frame.attributes) {
    const use = mark(run, type, attribute);
    if (use) {
      checkDeclared(run, attribute, use, 'declared');
    } else {
      // A report on this attribute lists the absent ones, so those that come later have to be known.
      if (!allMarked) for (const other of frame.attributes) mark(run, type, other);
      allMarked = true;
      checkUndeclared(run, attribute, type);
    }
  }
  for (const use of type.expectedAttributes) {
    if (attributesSeen[use.index] === frame.serial) continue;
    if (use.required) {
      run.report(
        'cvc-complex-type.4',
        `The element ${quoteName(frame.name)} lacks the required attribute ${quoteName(use.name)}.`,
        { ...run.place(), missing: [use.source] },
      );
    } else {
      supplyDefault(run, use);
    }
  }
}

function mark(run: Assessment, type: CompiledType, { name }: Attribute): CompiledAttribute | undefined {
  const use = type.attributeNamed(name);
  if (use) run.attributesSeen[use.index] = run.frame.serial;
  return use;
}

function checkDeclared(run: Assessment, attribute: Attribute, use: CompiledAttribute, kind: AttributeKind): void {
  const { datatype, fixed } = use;
  const value = checkValue(run, datatype, attribute.value, run.frame.namespaces, attribute.name);
  if (fixed !== undefined && value !== undefined) {
    checkFixed(
      run,
      kind === 'declared' ? 'cvc-complex-type.3.1' : 'cvc-attribute.4',
      datatype,
      attribute.value,
      fixed,
      attribute.name,
    );
  }
  deliver(run, attribute, use, value, kind, datatype);
}

function supplyDefault(run: Assessment, use: CompiledAttribute): void {
  const { datatype, defaulted, fallback } = use;
  if (!defaulted || fallback === undefined) return;
  const namespaces = datatype.usesNamespaces ? literalNamespaces(fallback) : run.frame.namespaces;
  const value = use.defaultValue ?? checkValue(run, datatype, defaulted.value, namespaces, use.name);
  if (typeof value !== 'object' && !datatype.hasReferences) use.defaultValue = value;
  deliver(
    run,
    defaulted,
    use,
    value,
    run.options.attributeDefaults === false ? undefined : 'declared',
    datatype,
    namespaces,
  );
}

function checkUndeclared(run: Assessment, attribute: Attribute, type: CompiledType): void {
  const { frame, grammar } = run;
  const { name } = attribute;
  const builtin = name.namespace === XSI_NAMESPACE && XSI_TYPES.get(name.local);
  if (builtin) {
    // xsi:type and xsi:nil were checked when the element got its type, and the other two are only hints.
    const datatype = grammar.datatype(`{${XSD_NAMESPACE}}${builtin}`);
    const value = datatype.parse(attribute.value, frame.namespaces);
    deliver(run, attribute, undefined, value instanceof Invalid ? undefined : value, 'xsi', datatype);
    return;
  }

  const wildcard = type.source?.anyAttribute;
  if (!wildcard || !allowsAttribute(grammar, wildcard, name)) {
    reportUnknown(run, attribute, type);
    return;
  }
  const use = wildcard.process === 'skip' ? undefined : grammar.attribute(expandedName(name.namespace, name.local));
  if (use) {
    checkDeclared(run, attribute, use, 'wildcard');
    if (grammar.version === '1.1') grammar.rules.checkWildcardAttribute(run, use, type);
    else if (isId(use)) checkSingleId(run, attribute, type);
    return;
  }
  if (wildcard.process === 'lax') {
    run.identity?.fillFields(attribute.value, undefined, frame.namespaces, name, false);
  } else if (wildcard.process !== 'skip') {
    const hint = guess(name, [...grammar.attributes.keys()])?.hint ?? '';
    run.report(
      'cvc-complex-type.3.2.2',
      `The attribute ${quoteName(name)} is not declared.${hint}`,
      run.place(name),
      run.tolerance,
    );
  }
  deliver(run, attribute, undefined, undefined, 'wildcard');
}

function reportUnknown(run: Assessment, attribute: Attribute, type: CompiledType): void {
  const { frame } = run;
  const { name } = attribute;
  const absent = type.attributes.filter((use) => run.attributesSeen[use.index] !== frame.serial);
  const suspect = guess(
    name,
    absent.map((use) => use.source.attribute),
  );
  // A misspelt attribute is one mistake, not an unknown attribute and a missing one.
  const meant = absent.find((use) => use.source.attribute === suspect?.meant);
  if (meant && !run.lenient) run.attributesSeen[meant.index] = frame.serial;
  const words = absent.map((use) => quoteName(use.name));
  if (type.source?.anyAttribute) words.push(describeWildcard(type.source.anyAttribute, 'attribute'));
  const expected = words.length > 0 ? `; expected ${list(words)}` : '';
  const message = `The attribute ${quoteName(name)} is not allowed on ${quoteName(frame.name)}${expected}.`;
  run.report(
    type.source ? 'cvc-complex-type.3.2.2' : 'cvc-type.3.1.1',
    message + (suspect?.hint ?? ''),
    run.place(name),
    run.tolerance,
  );
  deliver(run, attribute, undefined, undefined, 'unknown');
}

function isId(use: CompiledAttribute | undefined): boolean {
  return use?.datatype.builtin === 'ID';
}

// cvc-complex-type.5 (XSD 1.0 §3.4.4)
function checkSingleId(run: Assessment, attribute: Attribute, type: CompiledType): void {
  const { attributes } = run.frame;
  const earlier = attributes
    .slice(0, attributes.indexOf(attribute))
    .map(({ name }) =>
      type.attributeNamed(name) ? undefined : run.grammar.attribute(expandedName(name.namespace, name.local)),
    );
  const other = [...type.attributes, ...earlier].find(isId);
  if (!other) return;
  run.report(
    `cvc-complex-type.5.${other.index < 0 ? 1 : 2}`,
    `XSD 1.0 allows one attribute of type ID, but found ${quoteName(attribute.name)} and ${quoteName(other.name)}.`,
    run.place(attribute.name),
  );
}

/** Hands an attribute to all that follow the document. Without a `kind` the listener is left out. */
function deliver(
  run: Assessment,
  attribute: Attribute,
  use: CompiledAttribute | undefined,
  value: SimpleValue | undefined,
  kind: AttributeKind | undefined,
  datatype?: Datatype,
  namespaces?: NamespaceContext,
): void {
  const { frame } = run;
  if (kind) run.listener?.attribute(attribute, use, value, kind);
  const validType = value === undefined ? undefined : datatype;
  if (!validType) run.references.noteUnread(attribute.value);
  if (datatype)
    run.identity?.fillFields(attribute.value, validType, namespaces ?? frame.namespaces, attribute.name, true);
  if (run.subtree || run.grammar.version === '1.1') run.grammar.rules.noteAttribute(run, attribute, use, validType);
}
