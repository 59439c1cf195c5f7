import { expandedName, isNcName, quote } from '@xml/core/internal';
import type { ConstraintPath, IdentityConstraint } from '@xml/grammar/internal';
import { childOf, childrenOf, declaredName, type SchemaNode } from '../documents/schema-node.js';
import { placeOf, shortName } from '../problems.js';
import type { Draft } from './fields.js';
import type { Lowering } from './lowering.js';

const KINDS = ['unique', 'key', 'keyref'] as const;

/** The constraints of an element. Those given by reference join the list once all are known. */
export function lowerIdentityConstraints(lowering: Lowering, element: SchemaNode): IdentityConstraint[] {
  const constraints: IdentityConstraint[] = [];
  for (const node of element.childNodes) {
    const kind = KINDS.find((candidate) => candidate === node.tagName);
    if (!kind) continue;
    if (node.plainAttributes.has('ref')) lowering.dialect.referToConstraint?.(lowering, node, constraints);
    else constraints.push(lowerConstraint(lowering, node, kind));
  }
  return constraints;
}

function lowerConstraint(lowering: Lowering, node: SchemaNode, kind: IdentityConstraint['kind']): IdentityConstraint {
  const selector = childOf(node, 'selector');
  const constraint: Draft<IdentityConstraint> = {
    kind,
    name: declaredName(node),
    selector: selector ? lowerPaths(lowering, selector) : [],
    fields: childrenOf(node, 'field').map((field) => lowerPaths(lowering, field)),
  };
  const first = lowering.identityConstraints.get(constraint.name);
  if (first) {
    lowering.problems.violate(
      node,
      'sch-props-correct.2',
      `The ${first.kind} ${shortName(first.name)} is already defined at ${placeOf(lowering.origins.get(first)?.startTag)}.`,
    );
  } else {
    lowering.identityConstraints.set(constraint.name, lowering.withOrigin(node, constraint));
  }
  const refer = node.plainAttributes.get('refer');
  if (refer === undefined) return constraint;
  lowering.atTheEnd.push(() => {
    const key = lowering.lookUp(node, 'key', refer, lowering.identityConstraints);
    if (!key) return;
    constraint.refer = key.name;
    if (key.kind === 'keyref') {
      lowering.problems.violate(node, 'c-props-correct.1', `${quote(refer)} is a keyref; expected a key or unique.`);
    } else if (key.fields.length !== constraint.fields.length) {
      lowering.problems.violate(
        node,
        'c-props-correct.2',
        `The keyref has ${constraint.fields.length} fields, but ${quote(refer)} has ${key.fields.length}.`,
      );
    }
  });
  return constraint;
}

/** c-selector-xpath and c-fields-xpaths (§3.11.6). */
function lowerPaths({ problems, dialect }: Lowering, node: SchemaNode): ConstraintPath[] {
  const xpath = node.plainAttributes.get('xpath') ?? '';
  const isField = node.tagName === 'field';
  let fault: string | undefined;

  const nameTest = (text: string, defaultNamespace: string) => {
    const [, prefix, local = ''] = /^(?:([^:]+):)?(.*)$/.exec(text) ?? [];
    const namespace = prefix === undefined ? defaultNamespace : node.namespaces.namespaceOf(prefix);
    if ((local !== '*' && !isNcName(local)) || (prefix !== undefined && !isNcName(prefix))) {
      fault ??= `found ${quote(text)}; expected a name, "*" or "."`;
    } else if (namespace === undefined) {
      fault ??= `the prefix "${prefix}" is not declared`;
    }
    return text === '*' ? text : expandedName(namespace ?? '', local);
  };

  const paths = xpath.split('|').map((branch) => {
    const [start = ''] = /^ ?\. ?\/\//.exec(branch) ?? [];
    const steps: string[] = [];
    const path: Draft<ConstraintPath> = { ...(start && { descendant: true }), steps };
    for (const step of branch.slice(start.length).split('/')) {
      if (path.attribute !== undefined) fault ??= 'an attribute must be the last step';
      const [, attributeAxis, childAxis, test = ''] =
        /^(?:(@|attribute ?::)|(child ?::))? ?(.*)$/.exec(step.trim()) ?? [];
      if (attributeAxis && !isField) fault ??= 'a selector cannot have an attribute';
      if (attributeAxis) path.attribute = nameTest(test, '');
      else if (test !== '.' || childAxis) steps.push(nameTest(test, dialect.pathNamespace?.(node) ?? ''));
    }
    return path;
  });
  if (fault) {
    problems.violate(
      node,
      isField ? 'c-fields-xpaths' : 'c-selector-xpath',
      `The path ${quote(xpath)} is invalid: ${fault}.`,
    );
  }
  return paths;
}
