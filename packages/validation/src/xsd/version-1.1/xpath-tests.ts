import { declarationsInScope } from '@xml/core';
import { XSD_NAMESPACE } from '@xml/core/internal';
import type { XPathTest } from '@xml/datatypes/internal';
import { derives, type ElementDeclaration, type TypeAlternative } from '@xml/grammar/internal';
import { checkXPathTest } from '../../xpath2/static-check.js';
import { compact, unlessEmpty } from '../components/fields.js';
import { typeAt } from '../components/lower-element.js';
import { ANY_TYPE_NAME } from '../components/lower-simple-type.js';
import type { Lowering } from '../components/lowering.js';
import { plainText } from '../documents/documentation.js';
import { childrenOf, type SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';
import { xpathDefaultNamespaceAt } from './representation.js';

export function lowerAssertions(
  lowering: Lowering,
  parent: SchemaNode,
  inherited: readonly XPathTest[] = [],
  kind: 'assert' | 'assertion' = 'assert',
) {
  const own = childrenOf(parent, kind).flatMap((node) => lowerTest(lowering, node, kind) ?? []);
  return unlessEmpty([...inherited, ...own]);
}

/** §3.12.2 and src-element.5. */
export function lowerAlternatives(lowering: Lowering, element: SchemaNode): TypeAlternative[] {
  const nodes = childrenOf(element, 'alternative');
  return nodes.map((node) => {
    if (!node.plainAttributes.has('test') && node !== nodes.at(-1)) {
      lowering.problems.violate(node, 'src-element.5', 'Only the last <alternative> may lack a test.');
    }
    if (!node.plainAttributes.has('type') && node.childNodes.length === 0) {
      lowering.problems.violate(
        node,
        'src-type-alternative',
        '<alternative> needs the attribute "type" or a type as its child.',
      );
    }
    const when = lowerTest(lowering, node, 'alternative');
    const type = typeAt(lowering, node, 'src-type-alternative') ?? ANY_TYPE_NAME;
    return lowering.withOrigin(node, compact<TypeAlternative>({ when, type }));
  });
}

/** e-props-correct.7 (§3.3.6.1). */
export function checkAlternatives(lowering: Lowering): void {
  for (const [node, element] of lowering.elementDeclarations)
    if (!lowering.isDamaged(element.type)) checkTypes(lowering, node, element);
}

function checkTypes(lowering: Lowering, node: SchemaNode, element: ElementDeclaration): void {
  const { compiled } = lowering;
  for (const alternative of element.alternatives ?? []) {
    const { type } = alternative;
    if (type === `{${XSD_NAMESPACE}}error` || lowering.isDamaged(type)) continue;
    if (derives(compiled.type(type), compiled.type(element.type), element.block)) continue;
    const message = `The type of this alternative cannot stand in for the declared type of ${shortName(element.element)}.`;
    lowering.problems.violate(lowering.origins.get(alternative) ?? node, 'e-props-correct.7', message);
  }
}

/** An XPath expression with no more of its context than it can use, so that generated code holds nothing needless. */
function lowerTest(lowering: Lowering, node: SchemaNode, use: 'assert' | 'assertion' | 'alternative') {
  const text = node.plainAttributes.get('test');
  if (text === undefined) return undefined;
  const defaultNamespace = xpathDefaultNamespaceAt(node);
  // A cast to QName can meet any prefix.
  const prefixes = declarationsInScope(node.namespaces).filter(
    ([prefix]) => prefix && (text.includes(`${prefix}:`) || text.includes('QName')),
  );
  const message =
    node.foreign.find(({ name }) => name.local === 'message')?.value ??
    (node.recordedDocumentation && plainText(node.recordedDocumentation));
  const test = compact<XPathTest>({
    test: text,
    namespaces: unlessEmpty(defaultNamespace ? [['', defaultNamespace], ...prefixes] : prefixes),
    message: use !== 'alternative' && message,
    baseUri: /static-base-uri|resolve-uri/.test(text) && node.owner.systemId,
  });
  const fault = checkXPathTest(test, use);
  if (fault) lowering.problems.violate(node, fault.code, fault.message);
  return fault ? undefined : test;
}
