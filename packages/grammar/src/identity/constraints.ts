import type { NamespaceContext, QName } from '@xml/core';
import { detach, type ExpandedName, fatalError, quote, remember } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import type { Assessment, Place } from '../checker/assessment.js';
import { shortName } from '../checker/wording.js';
import type { IdentityConstraint } from '../model.js';
import { compilePath, type Path, selects } from './paths.js';

interface Paths {
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
}

/** A constraint at an open element that declares it. */
interface Scope extends Paths {
  readonly source: IdentityConstraint;
  readonly depth: number;
  /** Whether the same constraint is open further out. */
  readonly isInner: boolean;
  readonly keys: Set<string>;
  /** For a keyref: the references whose key has not come yet. */
  readonly awaited: { readonly key: string; readonly texts: readonly string[]; readonly place: Place }[];
}

/** An open element that a selector has picked. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  /** For each field that has matched: the key of its value, or `null` if it has none. */
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
}

/** The keys that the children of an open element hand up. One that comes from two of them identifies nothing. */
type NodeTables = Map<ExpandedName, { keys: Set<string>; readonly conflicts: string[] }>;

const SPARE_TARGETS = 250_000;
const TARGETS_PER_ELEMENT = 20;

const compiled = /* @__PURE__ */ new WeakMap<IdentityConstraint, Paths>();

/** Follows unique, key and keyref. cvc-identity-constraint (XSD 1.0 §3.11.4) */
export class IdentityConstraints {
  readonly #run: Assessment;
  readonly #scopes: Scope[] = [];
  readonly #targets: Target[] = [];
  readonly #tables: (NodeTables | undefined)[] = [];
  /** How far below its target a field can lie. Targets that are further up need not be asked. */
  #reach = 0;
  /** Scopes that lie inside each other each hold the same element, so work and memory multiply by their depth. */
  #spareTargets = SPARE_TARGETS;

  constructor(run: Assessment) {
    this.#run = run;
  }

  startElement(): void {
    const { frame } = this.#run;
    const { depth } = frame;
    if (!frame.type) return;
    const constraints = frame.declaration?.constraints ?? NONE;
    for (const source of constraints) {
      const isInner = this.#scopes.some((scope) => scope.source === source);
      if (isInner && this.#isImplied(source, constraints)) continue;
      const paths = remember(compiled, source, () => ({
        selector: source.selector.map(compilePath),
        fields: source.fields.map((field) => field.map(compilePath)),
      }));
      for (const field of paths.fields) {
        for (const path of field)
          this.#reach = Math.max(this.#reach, path.descendant ? Infinity : path.reversedSteps.length);
      }
      this.#scopes.push({
        selector: paths.selector,
        fields: paths.fields,
        source,
        depth,
        isInner,
        keys: new Set(),
        awaited: [],
      });
    }
    this.#spareTargets += TARGETS_PER_ELEMENT;
    for (const scope of this.#scopes) {
      if (!selects(scope.selector, scope.depth, frame)) continue;
      this.#targets.push({ scope, depth, keys: [], texts: [] });
      if (scope.isInner && --this.#spareTargets < 0) {
        throw fatalError(
          'identity-constraint-limit',
          `The ${describe(scope)} has too many nested scopes.`,
          this.#run.place().location,
        );
      }
    }
  }

  /** A `.//` key that is open further out checks all that it would check here, unless a keyref needs this scope's keys. */
  #isImplied(source: IdentityConstraint, siblings: readonly IdentityConstraint[]): boolean {
    const refers = ({ refer }: IdentityConstraint) => refer === source.name;
    return (
      !source.refer &&
      source.selector.every(({ descendant }) => descendant) &&
      !siblings.some(refers) &&
      !this.#scopes.some((scope) => refers(scope.source))
    );
  }

  endElement(datatype: Datatype | undefined, namespaces: NamespaceContext): void {
    const { depth, type, text } = this.#run.frame;
    if (type) this.fillFields(text, datatype, namespaces, undefined, type.datatype !== undefined);
    for (const target of takeAt(this.#targets, depth)) this.#closeTarget(target);
    if (this.#scopes.at(-1)?.depth === depth || this.#tables[depth]) this.#closeScopes(depth);
    if (this.#scopes.length === 0) this.#run.identity = undefined;
  }

  /**
   * Offers the value of an attribute, or of the current element, to the fields that select it. `datatype` is
   * `undefined` unless the value is valid; `simple` says whether the node has a simple type at all.
   */
  fillFields(
    text: string,
    datatype: Datatype | undefined,
    namespaces: NamespaceContext,
    attribute: QName | undefined,
    simple: boolean,
  ): void {
    const run = this.#run;
    const { frame } = run;
    for (let place = this.#targets.length; place > 0; ) {
      const target = this.#targets[--place];
      if (!target || target.depth + this.#reach < frame.depth) return;
      const { scope, depth, keys, texts } = target;
      let index = -1;
      for (const field of scope.fields) {
        index++;
        if (!selects(field, depth, frame, attribute)) continue;
        const repeated = keys[index] !== undefined;
        let fault: readonly [clause: string, problem: string] | undefined;
        if (repeated) fault = ['3', 'must have one value, but this is a second'];
        else if (!simple) fault = ['3', 'must have a simple type'];
        else if (!attribute && scope.source.kind === 'key' && frame.declaration?.source.nillable) {
          fault = ['4.2.3', 'cannot be nillable'];
        }
        if (fault) {
          run.report(
            `cvc-identity-constraint.${fault[0]}`,
            `Field ${index + 1} of the ${describe(scope)} ${fault[1]}.`,
            run.place(attribute),
          );
        }
        keys[index] = datatype && !repeated ? datatype.key(text, namespaces) : null;
        texts[index] = text;
      }
    }
  }

  #closeTarget({ scope, keys, texts }: Target): void {
    const run = this.#run;
    const { kind, refer } = scope.source;
    const absent = scope.fields.findIndex((_, index) => typeof keys[index] !== 'string');
    if (absent >= 0) {
      // An error inside the element is the likely reason, and has been reported.
      if (kind === 'key' && run.problems === run.frame.problemsBefore) {
        run.report('cvc-identity-constraint.4.2.1', `The ${describe(scope)} has no value for field ${absent + 1}.`);
      }
      return;
    }
    const key = keys.length === 1 ? `${keys[0]}` : JSON.stringify(keys);
    if (kind === 'keyref') {
      const known = this.#scopes.some(
        (other) => other.depth === scope.depth && other.source.name === refer && other.keys.has(key),
      );
      if (!known) scope.awaited.push({ key: detach(key), texts: texts.map(detach), place: run.place() });
    } else if (scope.keys.has(key)) {
      run.report(
        `cvc-identity-constraint.${kind === 'key' ? '4.2.2' : '4.1'}`,
        `The value ${show(texts)} is already in use; the ${describe(scope)} allows it once.`,
      );
    } else {
      scope.keys.add(detach(key));
    }
  }

  // The identity-constraint table (§3.11.5)
  #closeScopes(depth: number): void {
    const closing = takeAt(this.#scopes, depth);
    const tables: NodeTables = this.#tables[depth] ?? new Map();
    this.#tables[depth] = undefined;
    for (const { keys, conflicts } of tables.values()) {
      for (const key of conflicts) keys.delete(key);
    }
    for (const { source, keys } of closing) addKeys(tables, source.name, keys);
    for (const scope of closing) {
      const keys = tables.get(scope.source.refer ?? '')?.keys;
      for (const { key, texts, place } of scope.awaited) {
        if (keys?.has(key) || texts.some((text) => this.#run.references.wasUnread(text))) continue;
        this.#run.report(
          'cvc-identity-constraint.4.3',
          `The ${describe(scope)} points at ${show(texts)}, which is no value of ${shortName(scope.source.refer)}.`,
          place,
        );
      }
    }
    for (const [name, { keys }] of tables) {
      if (!this.#scopes.some(({ source }) => source.refer === name)) continue;
      const outer = this.#tables[depth - 1] ?? new Map();
      this.#tables[depth - 1] = outer;
      addKeys(outer, name, keys);
    }
  }
}

function addKeys(tables: NodeTables, name: ExpandedName, keys: Set<string>): void {
  const table = remember(tables, name, () => ({ keys: new Set<string>(), conflicts: [] }));
  // Pouring the smaller set into the larger keeps deep documents from copying the same keys at every level.
  const [smaller, larger] = keys.size < table.keys.size ? [keys, table.keys] : [table.keys, keys];
  for (const key of smaller) {
    if (larger.has(key)) table.conflicts.push(key);
    else larger.add(key);
  }
  table.keys = larger;
}

const NONE: readonly never[] = [];

/** Removes the entries that belong to the element at `depth` from the top of a stack. */
function takeAt<T extends { readonly depth: number }>(stack: T[], depth: number): readonly T[] {
  let start = stack.length;
  while (start > 0 && stack[start - 1]?.depth === depth) start--;
  return start < stack.length ? stack.splice(start) : NONE;
}

function show(texts: readonly string[]): string {
  return texts.map(quote).join(', ');
}

function describe({ source }: Scope): string {
  return `${source.kind === 'unique' ? 'unique constraint' : source.kind} ${shortName(source.name)}`;
}
