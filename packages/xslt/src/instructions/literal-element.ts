import { declarationsInScope, NamespaceContext, type NamespaceDeclaration, type QName } from '@xml/core';
import { prefixedName, remember } from '@xml/core/internal';
import { attributeValue } from '@xml/xpath/internal';
import { type Instruction, immediate } from '../runtime/scheduling.js';
import { compileValueTemplate } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { XSLT_NAMESPACE } from '../stylesheet/vocabulary.js';
import { useAttributeSets } from './attribute-sets.js';
import { compileBody } from './body.js';
import { fillElement } from './creation.js';

/** §7.1.1. */
export function compileLiteralElement(scope: Scope): Instruction {
  const { element } = scope;
  const aliased = (name: QName) => {
    const alias = scope.program.aliases.get(name.namespace);
    return alias ? { namespace: alias.namespace, local: name.local, prefix: alias.prefix ?? '' } : name;
  };
  const before = useAttributeSets(scope, attributeValue(element, 'use-attribute-sets', XSLT_NAMESPACE) ?? '');
  for (const { name, value } of element.attributes) {
    if (name.namespace !== XSLT_NAMESPACE) {
      const valueIn = compileValueTemplate(scope, prefixedName(name), value);
      const resultName = name.namespace === '' ? name : aliased(name);
      before.push({ element, execute: immediate((frame) => frame.emitter.attribute(resultName, valueIn(frame))) });
    }
  }
  const name = aliased(element.name);
  const namespaces = remember(scope.designations.copied, element.namespaces, () => copiedNamespaces(scope));
  const body = compileBody(scope, { before });
  return (frame) => {
    frame.emitter.startElement(name, namespaces);
    return fillElement(body, frame);
  };
}

function copiedNamespaces({ element, designations, program }: Scope): NamespaceContext {
  const declarations = declarationsInScope(element.namespaces).flatMap(
    ([prefix, namespace]): NamespaceDeclaration[] => {
      if (designations.excluded.has(namespace)) return [];
      const alias = program.aliases.get(namespace);
      if (!alias) return [[prefix, namespace]];
      return alias.namespace === '' ? [] : [[alias.prefix ?? '', alias.namespace]];
    },
  );
  return NamespaceContext.empty.declare(declarations);
}
