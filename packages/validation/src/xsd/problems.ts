import { type Diagnostic, type Location, XmlError } from '@xml/core';

import { isGlobal, type SchemaNode } from './documents/schema-node.js';
import { limitError, MAX_ERRORS, MAX_STEPS } from './limits.js';

import type { LoadSchemaOptions } from './options.js';

const NEEDS_XSD_11 = 'xsd-1.1-required';

/** Collects what is wrong with a schema, one diagnostic for each mistake. */
export class Problems {
  readonly #errors = new Map<string, Diagnostic>();
  /** Definitions by their attributes, which the copies of a chameleon document share. */
  readonly #damaged = new Set<object>();
  #steps = 0;

  constructor(private readonly options: Pick<LoadSchemaOptions, 'relaxed' | 'onWarning'>) {}

  /** A broken rule. It goes unreported in a damaged definition, where it may be a mere consequence. */
  violate(node: SchemaNode, code: string, message: string): void {
    if (!this.isDamaged(node)) this.add(diagnosticAt(node, 'error', code, message));
  }

  /** A broken rule that the option `relaxed` turns into a warning. */
  relaxable(node: SchemaNode, code: string, message: string): void {
    if (this.options.relaxed) this.warn(node, code, message);
    else this.violate(node, code, `${message} The option "relaxed" accepts this.`);
  }

  /** A mistake that leaves the enclosing definition incomplete. */
  damage(node: SchemaNode, code: string, message: string): void {
    this.add(diagnosticAt(node, 'error', code, message));
    this.abandon(node);
  }

  /** Stops reporting on the enclosing definition. */
  abandon(node: SchemaNode): void {
    this.#damaged.add(definitionAround(node).plainAttributes);
  }

  needsXsd11(node: SchemaNode, feature: string): void {
    this.damage(node, NEEDS_XSD_11, `${feature} needs XSD 1.1: use loadSchema from "@xml/validation/xsd11".`);
  }

  warn(node: SchemaNode, code: string, message: string): void {
    this.options.onWarning?.(diagnosticAt(node, 'warning', code, message));
  }

  /** What builds on a damaged definition is damaged too. */
  spreadDamage(from: SchemaNode, to: SchemaNode): void {
    if (this.isDamaged(from)) this.abandon(to);
  }

  isDamaged(node: SchemaNode): boolean {
    return this.#damaged.size > 0 && this.#damaged.has(definitionAround(node).plainAttributes);
  }

  add(diagnostic: Diagnostic): void {
    // A group or a chameleon document is checked once for each use.
    this.#errors.set(`${placeOf(diagnostic.location)} ${diagnostic.message}`, diagnostic);
    if (this.#errors.size >= MAX_ERRORS) this.throwIfAny();
  }

  /** Counts work against the limit that keeps any schema from hanging the loader. */
  spend(steps: number, node: SchemaNode): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw limitError('The work of checking the schema', MAX_STEPS, node.startTag);
  }

  /** Ends the load for a fatal error, which is thrown together with what was found before it. */
  abortWith(error: unknown): never {
    if (error instanceof XmlError && this.#errors.size && error.diagnostics[0]?.severity === 'fatal') {
      for (const diagnostic of error.diagnostics) this.add(diagnostic);
      this.throwIfAny();
    }
    throw error;
  }

  throwIfAny(): void {
    if (!this.#errors.size) return;
    const errors = [...this.#errors.values()];
    const files = [...new Set(errors.map(({ location }) => location?.systemId))];
    // What explains the other errors comes first.
    const rank = ({ code, severity }: Diagnostic) => (code === NEEDS_XSD_11 ? 0 : severity === 'fatal' ? 1 : 2);
    throw new XmlError(
      errors.sort(
        (a, b) =>
          rank(a) - rank(b) ||
          files.indexOf(a.location?.systemId) - files.indexOf(b.location?.systemId) ||
          (a.location?.line ?? 0) - (b.location?.line ?? 0) ||
          (a.location?.column ?? 0) - (b.location?.column ?? 0),
      ),
    );
  }
}

function diagnosticAt(
  { startTag }: SchemaNode,
  severity: 'error' | 'warning',
  code: string,
  message: string,
): Diagnostic {
  return { severity, code, message, ...(startTag && { location: startTag }) };
}

function definitionAround(node: SchemaNode): SchemaNode {
  return node.container && !isGlobal(node) && !node.tagName.endsWith('Type') ? definitionAround(node.container) : node;
}

/** A position, for a message that points at a second place. */
export function placeOf(location: Location | undefined): string {
  return location
    ? `${location.systemId ? `${location.systemId}:` : 'line '}${location.line}:${location.column}`
    : 'another place';
}

export { describeNamespace, shortName } from '@xml/grammar/internal';
