import type { Bindings } from '../model/bindings.js';

/** The options of `createContext`. */
export interface ContextOptions {
  /**
   * Supplies bindings on demand. It is asked once for each namespace in which an element, attribute or type is
   * not found.
   */
  readonly resolveBindings?: ((namespace: string) => Bindings | readonly Bindings[] | undefined) | undefined;
  /** Puts the elements and types that have no namespace into this one. */
  readonly defaultNamespace?: string | undefined;
  /** Unmarshalling makes instances of these in place of the bound classes that they extend. */
  readonly subclasses?: readonly (new () => object)[] | undefined;
  /** Honours `xsi:nil` and `null` on elements that are not nillable too. Default: `false`. */
  readonly nilAnywhere?: boolean | undefined;
}
