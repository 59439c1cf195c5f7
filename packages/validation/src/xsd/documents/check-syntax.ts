import {
  nearestSpelling,
  prefixedName,
  quote,
  splitOnWhiteSpace,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from '@xml/core/internal';
import type { XsdVersion } from '@xml/datatypes/internal';
import type { Dialect } from '../dialect.js';
import { STEPS_PER_NODE } from '../limits.js';
import type { Problems } from '../problems.js';
import { badValue, checkAttributeValue, isValueOf, isVerbatim } from './check-attribute-value.js';
import { isGlobal, type SchemaNode } from './schema-node.js';
import { ruleFor, type Slot } from './syntax-rules.js';

/**
 * Checks a schema document against the schema for schema documents. It removes annotations, and whatever is wrong,
 * so that the later passes can trust the tree.
 */
export function checkSyntax(root: SchemaNode, dialect: Dialect, problems: Problems): void {
  const { version, syntax } = dialect;
  const ids = new Set<string>();

  /** Whether the node is fit to keep. */
  function check(node: SchemaNode): boolean {
    const rule = ruleFor(node, version, syntax);
    // A larger schema may take longer.
    problems.spend(-STEPS_PER_NODE, node);

    const { size } = node.plainAttributes;
    node.plainAttributes.forEach((value, name) => {
      if (!rule.attributeNames.includes(name)) refuseAttribute(node, name, rule.attributeNames);
      else if (!isVerbatim(node, name)) checkValue(node, name, value);
    });
    const absent = rule.requiredNames.find((name) => !node.plainAttributes.has(name));
    // An attribute that has just been removed is the likely reason.
    if (absent && node.plainAttributes.size === size) {
      problems.damage(node, 's4s-att-must-appear', `<${node.tagName}> lacks the attribute "${absent}".`);
    }
    checkForeignAttributes(node);
    checkChildren(node, rule.slots);
    return !absent;
  }

  function refuseAttribute(node: SchemaNode, name: string, allowed: readonly string[]): void {
    if (ruleFor(node, '1.1', syntax).attributeNames.includes(name)) {
      problems.needsXsd11(node, `The attribute "${name}" on <${node.tagName}>`);
    } else {
      const nearest = nearestSpelling(name, allowed);
      problems.damage(
        node,
        's4s-att-not-allowed',
        `The attribute "${name}" is not allowed on ${describe(node)}; ${nearest ? `did you mean "${nearest}"?` : `expected ${allowed.join(', ')}.`}`,
      );
    }
    node.plainAttributes.delete(name);
  }

  function checkValue(node: SchemaNode, name: string, text: string): void {
    const value = /[ \t\n\r]/.test(text) ? splitOnWhiteSpace(text).join(' ') : text;
    const expected = dialect.checkValue(node, name, value, version);
    if (expected) {
      if (name !== 'final' || checkAttributeValue(node, name, value, '1.1')) {
        problems.damage(node, 's4s-att-invalid-value', badValue(node, name, value, expected));
      } else {
        problems.needsXsd11(node, `final=${quote(value)} on a simple type`);
      }
      node.plainAttributes.delete(name);
      return;
    }
    if (value !== text) node.plainAttributes.set(name, value);
    if (name !== 'id') return;
    if (ids.has(value)) problems.violate(node, 'cvc-id.2', `The id ${quote(value)} is used twice.`);
    ids.add(value);
  }

  function checkForeignAttributes(node: SchemaNode): void {
    for (const { name, value } of node.foreign) {
      if (name.namespace === XSD_NAMESPACE) {
        problems.damage(node, 's4s-att-not-allowed', `The attribute "${prefixedName(name)}" cannot have a prefix.`);
      } else if (name.namespace === XML_NAMESPACE && name.local === 'lang' && !isValueOf('language', value, version)) {
        problems.relaxable(node, 's4s-att-invalid-value', badValue(node, 'xml:lang', value, 'a language tag'));
      }
    }
  }

  function checkChildren(node: SchemaNode, slots: readonly Slot[]): void {
    const { childNodes } = node;
    let next = 0;
    let refused = false;
    let kept = 0;
    for (const child of childNodes) {
      let index = next;
      while (slots[index]?.isOptional && !slots[index]?.kinds.includes(child.tagName)) index++;
      if (slots[index]?.kinds.includes(child.tagName)) {
        next = slots[index]?.isRepeatable ? index : index + 1;
        if (check(child) && child.tagName !== 'annotation') childNodes[kept++] = child;
      } else {
        refuseChild(node, child, slots.slice(next, index + 1));
        refused = true;
      }
    }
    if (kept < childNodes.length) node.childNodes = childNodes.slice(0, kept);
    const needed = !refused && slots.find(({ isOptional }, index) => index >= next && !isOptional);
    if (needed) {
      problems.damage(
        node,
        's4s-elt-must-match.2',
        `<${node.tagName}> is incomplete; expected ${listed(needed.kinds)}.`,
      );
    }
  }

  function refuseChild(parent: SchemaNode, child: SchemaNode, open: readonly Slot[]): void {
    const knows = (known: XsdVersion) =>
      ruleFor(parent, known, syntax).slots.some(({ kinds }) => kinds.includes(child.tagName));
    if (knows('1.1') && !knows(version)) {
      problems.needsXsd11(child, `<${child.tagName}> in <${parent.tagName}>`);
      return;
    }
    const expected = [...new Set(open.flatMap(({ kinds }) => kinds))];
    const nearest = nearestSpelling(child.tagName, expected);
    const help = nearest ? `did you mean <${nearest}>?` : `expected ${listed(expected) || 'no more children'}.`;
    problems.damage(
      child,
      's4s-elt-must-match.1',
      `<${child.tagName}> is not allowed ${knows(version) ? 'at this place ' : ''}in <${parent.tagName}>; ${help}`,
    );
    problems.spreadDamage(child, parent);
  }

  check(root);
}

/** An element with what decides its rule. */
function describe(node: SchemaNode): string {
  if (isGlobal(node)) return `a global <${node.tagName}>`;
  return `this <${node.tagName}>${node.plainAttributes.has('ref') ? ' with "ref"' : ''}`;
}

function listed(kinds: readonly string[]): string {
  return kinds.map((kind) => `<${kind}>`).join(', ');
}
