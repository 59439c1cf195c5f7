import type { NamespaceContext } from '@xml/core';
import { declarationsWithin } from '@xml/core';
import { fatalError, prefixedName, quote } from '@xml/core/internal';
import { Layout } from './layout.js';
import { childrenOf, declare, type EditableNode, isLayout, scopeAround, scopeAt } from './nodes.js';
import { groupBy, longestIncreasing, Pairing } from './pairing.js';
import { create, isUnfit, namesNoNamespace, neededDefault, prefixAt, respell, type Target } from './prefixes.js';
import { meaningOf, type Snapshot, sign } from './snapshot.js';
import { setTexts } from './text-runs.js';

interface Step extends Target {
  readonly was: Snapshot | undefined;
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
      const usual = was?.signature === now.signature ? undefined : neededDefault(now);
      if (usual !== undefined && node.prefix && scopeAt(node, step.outer).namespaceOf('') !== usual)
        declare(node, '', usual);
      this.#attributes(step);
      const texts = holdsText && this.#changedTexts(step);
      const nodes = this.#children(step, holdsText);
      if (texts) setTexts(node, nodes, texts, now.cdata);
      else if (!holdsText && was && hasText(was)) setTexts(node, nodes, [], false);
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
      const text = respell(step, value, datatype, true);
      const prefix = name.namespace && prefixAt(node, outer, name, false);
      node.setAttributeNS(name.namespace || null, prefixedName({ ...name, prefix }), text);
    }
  }

  #changedTexts(step: Step): string[] | undefined {
    const { was, now } = step;
    const meanings = ({ texts, type, scope }: Snapshot) => texts.map((text) => meaningOf(text, type?.datatype, scope));
    const isLeaf = now.children.length === 0 && was?.children.length === 0 && was.nil === now.nil;
    if (isLeaf && meanings(was).join() === meanings(now).join()) return undefined;
    // Under a wildcard that skips it, an element has no type to tell that its white space is only layout.
    if (now.children[0] && was && was.type === now.type && !hasText(was) && !hasText(now)) return undefined;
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
    for (const [prefix, namespace] of declarationsWithin(former, scope)) declare(node, prefix, namespace);
  }
}

function hasText({ texts }: Snapshot): boolean {
  return texts.some((text) => text !== '');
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
