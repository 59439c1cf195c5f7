import type { Diagnostic } from '@xml/core';
import type { TypePlan } from '../mapping/type-plan.js';
import type { Data } from '../model/values.js';
import type { ValueDiagnostic } from './options.js';

/** Where a value stands: in a property of an object, which has a position itself. The root's is empty. */
export class Position {
  /** The object that stands here and how it is written, once that is known. */
  object: Data | undefined = undefined;
  plan: TypePlan | undefined = undefined;
  /** Whether an empty object stands in for a value that was refused. */
  standIn = false;
  /** Whether the object may have properties that start with `$`. */
  hasDetails = false;

  constructor(
    readonly outer?: Position,
    readonly holder?: Data,
    readonly property?: string,
    readonly index?: number,
  ) {}

  /** The position of a property of the object that stands here. */
  at(property: string, index?: number): Position {
    return new Position(this, this.object, property, index);
  }

  /** The last step of the path, by which `$tags` knows it. */
  get step(): string {
    return this.index === undefined ? (this.property ?? '') : `${this.property}[${this.index}]`;
  }

  get keys(): (string | number)[] {
    const keys: (string | number)[] = [];
    for (let position: Position = this; position.outer; position = position.outer) {
      if (position.index !== undefined) keys.push(position.index);
      // A wrapped list is the array itself.
      if (position.property !== undefined && !position.outer.plan?.binding.wrapper) keys.push(position.property);
    }
    return keys.reverse();
  }

  get path(): string {
    return pathOf(this.keys);
  }

  diagnostic({ severity, code, message }: Diagnostic): ValueDiagnostic {
    const { keys, path, index, outer } = this;
    const { holder, property } = outer?.plan?.binding.wrapper ? outer : this;

    const diagnostic = { severity, code, message, ...(path && { path }), keys, object: holder, property, index };
    const hidden = { enumerable: false };
    return Object.defineProperties(diagnostic, { object: hidden, property: hidden, index: hidden });
  }
}

export function pathOf(keys: readonly (string | number)[]): string {
  return keys.map((key, at) => (typeof key === 'number' ? `[${key}]` : at > 0 ? `.${key}` : key)).join('');
}
