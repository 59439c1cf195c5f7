import type { NamespaceContext, QName } from '@xml/core';
import { fatalError, prefixedName, quote } from '@xml/core/internal';
import { type Datatype, formatValue, Invalid } from '@xml/datatypes/internal';
import { isQName } from '../model/handles.js';
import { namespacesFor } from '../unmarshal/kept-text.js';
import { Layout } from './layout.js';
import { childrenOf, declare, type EditableNode, freePrefix, isLayout, scopeAround, scopeAt } from './nodes.js';
import { groupBy, longestIncreasing, Pairing } from './pairing.js';
import { meaningOf, type Snapshot, sign } from './snapshot.js';
import { setTexts } from './text-runs.js';

/** An element of the DOM, with what its value was and what it is now. */
interface Step {
  readonly node: EditableNode;
  readonly was: Snapshot | undefined;
  readonly now: Snapshot;
  readonly outer: NamespaceContext;
}

/**
 * Applies to a DOM the difference between two snapshots of its value. What neither has, or both have alike, is not
 * touched: comments, unknown content, spellings and absent defaults. It never recurses.
 */
export class Patch {
  readonly #pairing: Pairing;
  readonly #layout: Layout;
  readonly #steps: Step[] = [];
  /** What the prefixes meant around the nodes that have been taken out, in case they are put in elsewhere. */
  readonly #formerScopes = new Map<EditableNode, NamespaceContext>();

  constructor(root: EditableNode, before: readonly Snapshot[], after: readonly Snapshot[]) {
    sign([...before, ...after]);
    this.#pairing = new Pairing(before, after);
    this.#layout = new Layout(root);
    const now = after.at(-1);
    if (after.some(namesNoNamespace)) this.#refuseUnfit(root, before.at(-1), now);
    if (now) this.#steps.push({ node: root, was: before.at(-1), now, outer: scopeAround(root) });
  }

  apply(): void {
    for (const step of this.#steps) {
      const { node, was, now } = step;
      const isEmpty = now.nil || now.type?.content === 'empty';
      const holdsText = now.type?.content !== 'element-only' && !isEmpty;
      now.node = node;
      this.#attributes(step);
      const texts = holdsText && this.#changedTexts(step);
      const nodes = this.#children(step, holdsText);
      if (texts) setTexts(node, nodes, texts, now.cdata);
      if (isEmpty || (!holdsText && was?.type?.content !== 'element-only' && nodes.length === 0)) {
        if (was?.signature !== now.signature) setTexts(node, [], [], false);
      } else if (!holdsText && was?.children[0] && nodes.length === 0 && childrenOf(node).every(isLayout)) {
        setTexts(node, [], [], false);
      }
    }
  }

  /** A node cannot be renamed, and replacing it would drop what it holds. So this is refused before any change. */
  #refuseUnfit(root: EditableNode, before: Snapshot | undefined, after: Snapshot | undefined): void {
    const pairs = after ? [{ was: before, now: after }] : [];
    for (const { was, now } of pairs) {
      if (isUnfit(now === after ? root : was?.node, now)) {
        const problem = `The element ${quote(now.name.local)} has no prefix`;
        throw fatalError('binder-cannot-update', `${problem}, so it cannot hold a QName that is in no namespace.`);
      }
      const counterparts = now.children[0] ? this.#pairing.childrenOf(was, now) : [];
      for (const [place, child] of now.children.entries()) pairs.push({ was: counterparts[place], now: child });
    }
  }

  #attributes(step: Step): void {
    const { node, was, now, outer } = step;
    for (const [key, { name }] of was?.attributes ?? []) {
      if (!now.attributes.has(key)) node.removeAttributeNS(name.namespace || null, name.local);
    }
    for (const [key, { name, value, datatype }] of now.attributes) {
      // Another type may have other defaults, so nothing can be left to them.
      const old = was && was.type === now.type && was.attributes.get(key);
      if (old && meaningOf(old.value, old.datatype, was.scope) === meaningOf(value, datatype, now.scope)) continue;
      const text = respell(step, value, datatype);
      const prefix = name.namespace && prefixAt(node, outer, name, false);
      node.setAttributeNS(name.namespace || null, prefixedName({ ...name, prefix }), text);
    }
  }

  #changedTexts(step: Step): string[] | undefined {
    const { was, now } = step;
    const meanings = ({ texts, type, scope }: Snapshot) => texts.map((text) => meaningOf(text, type?.datatype, scope));
    const isLeaf = now.children.length === 0 && was?.children.length === 0 && was.nil === now.nil;
    if (isLeaf && meanings(was).join() === meanings(now).join()) return undefined;
    const isSame = was?.signature === now.signature;
    return now.texts.map((text) => (isSame ? text : respell(step, text, now.type?.datatype)));
  }

  /** Removes, moves and adds child elements, and gives them in order. */
  #children({ node: parent, was, now, outer }: Step, holdsText: boolean): (EditableNode | undefined)[] {
    if (now.children.length === 0 && !was?.children[0]) return [];
    const layout = this.#layout;
    const scope = scopeAt(parent, outer);
    const pairs = this.#pairing.childrenOf(was, now);
    const ranks = new Map(was?.children.map((child, rank) => [child, rank]));
    const isHere = (child: Snapshot | undefined) => child?.node?.parentNode === parent;
    const staying = longestIncreasing(pairs.map((pair) => (pair && isHere(pair) ? ranks.get(pair) : undefined)));
    const stays = new Set([...staying].map((place) => pairs[place]));
    const implied = holdsText ? new Set<string>() : impliedNames(was, now);
    const inserts = now.children.some(({ key }, place) => !staying.has(place) && !implied.has(key));
    const lead = inserts && !holdsText ? layout.prepare(parent) : '';

    for (const child of was?.children ?? []) {
      if (!child.node || !isHere(child) || stays.has(child)) continue;
      this.#formerScopes.set(child.node, scope);
      if (holdsText) parent.removeChild(child.node);
      else layout.remove(child.node);
    }
    let previous: EditableNode | undefined;
    return now.children.map((child, place) => {
      if (implied.has(child.key)) return undefined;
      const pair = pairs[place]?.node && pairs[place];
      const node = pair?.node ?? create(parent, scope, child);
      if (!staying.has(place)) {
        if (pair) this.#carry(node, scope);
        layout.insert(parent, node, previous, lead);
      }
      this.#steps.push({ node, was: pair, now: child, outer: scope });
      previous = node;
      return node;
    });
  }

  /** Frees a node for a place with this scope, and lets it take along the prefixes that would mean something else. */
  #carry(node: EditableNode, scope: NamespaceContext): void {
    const former = scopeAt(node, this.#formerScopes.get(node));
    this.#layout.remove(node);
    for (const [prefix, namespace] of former.declarationsWithin(scope)) declare(node, prefix, namespace);
  }
}

/** What a constructor supplied is not in the document, and need not be while no element of its name has changed. */
function impliedNames(was: Snapshot | undefined, now: Snapshot): Set<string> {
  if (!was || was.children.every(({ node }) => node)) return new Set();
  const later = groupBy(now.children, ({ key }) => key);
  const signatures = (group: readonly Snapshot[] = []) => group.map(({ signature }) => signature).join();
  const unchanged = [...groupBy(was.children, ({ key }) => key)].filter(
    ([key, group]) => group.every(({ node }) => !node) && signatures(group) === signatures(later.get(key)),
  );
  return new Set(unchanged.map(([key]) => key));
}

/** Whether an element holds a QName in no namespace, which rules out a default namespace. */
function namesNoNamespace({ type, texts, attributes, scope }: Snapshot): boolean {
  if (scope.namespaceOf('') !== '') return false;
  const values = [{ datatype: type?.datatype, value: texts[0] ?? '' }, ...attributes.values()];
  return values.some(
    ({ datatype, value }) =>
      datatype?.usesNamespaces &&
      [datatype.parse(value, scope)].flat().some((atom) => isQName(atom) && !atom.namespace),
  );
}

/** Whether a node's own name stands in the way of what it is to hold: it has no prefix, and needs one. */
function isUnfit(node: EditableNode | undefined, now: Snapshot): boolean {
  return !!node?.namespaceURI && !node.prefix && namesNoNamespace(now);
}

/** An empty element. It takes the prefix that the document has for its namespace, if there is one. */
function create(parent: EditableNode, scope: NamespaceContext, now: Snapshot): EditableNode {
  const { name } = now;
  const needsPrefix = name.namespace !== '' && namesNoNamespace(now);
  const prefix = scope.prefixOf(name.namespace, !needsPrefix) ?? (name.prefix ? freePrefix(scope, name) : '');
  const node = parent.ownerDocument.createElementNS(name.namespace || null, prefixedName({ ...name, prefix }));
  if (scope.namespaceOf(prefix) !== name.namespace) declare(node, prefix, name.namespace);
  return node;
}

/** A text with the prefixes of the DOM in its QNames. An untyped text has the prefixes that it mentions declared. */
function respell({ node, now, outer }: Step, text: string, datatype: Datatype | undefined): string {
  if (!datatype) {
    for (const [prefix, namespace] of namespacesFor([text], now.scope, false)) {
      if (scopeAt(node, outer).namespaceOf(prefix) !== namespace) declare(node, prefix, namespace);
    }
  }
  const value = datatype?.usesNamespaces && datatype.parse(text, now.scope);
  if (!datatype?.usesNamespaces || value instanceof Invalid) return text;
  const spelled = formatValue(datatype, value, (name) => prefixAt(node, outer, name, true));
  return typeof spelled === 'string' ? spelled : text;
}

/** The prefix of a name at an element, which declares one if it has to. */
function prefixAt(node: EditableNode, outer: NamespaceContext, name: QName, allowDefault: boolean): string {
  const scope = scopeAt(node, outer);
  const known = scope.prefixOf(name.namespace, allowDefault);
  if (known !== undefined) return known;
  const prefix = name.namespace && freePrefix(scope, name);
  declare(node, prefix, name.namespace);
  return prefix;
}
