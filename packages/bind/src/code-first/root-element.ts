import type { Bindings } from '../model/bindings.js';
import { ElementHandle } from '../model/handles.js';
import type { RootDefinition } from './definitions.js';
import { Lowering } from './lowering.js';

/** A global element of a model. It is both the bindings for `createContext` and the handle for reading and writing. */
export class RootElement<Value = unknown> extends ElementHandle<Value> implements Bindings {
  readonly #definition: RootDefinition;
  #bindings: Bindings | undefined;

  /** @internal */
  constructor(definition: RootDefinition) {
    super({ namespace: definition.namespace ?? '', local: definition.name });
    this.#definition = definition;
  }

  /** @internal */
  get definition(): RootDefinition {
    return this.#definition;
  }

  /** `createContext` reads this, by which time all that the model refers to is defined. */
  get imports(): readonly Bindings[] {
    if (!this.#bindings) {
      const lowering = new Lowering();
      lowering.attempt(this.name.local, () => lowering.root(this.#definition));
      this.#bindings = lowering.finish();
    }
    return [this.#bindings];
  }
}
