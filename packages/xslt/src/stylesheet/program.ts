import type { QName } from '@xml/core';
import type { ExpandedName } from '@xml/core/internal';
import { remember } from '@xml/core/internal';
import type { Evaluate, Node } from '@xml/xpath/internal';
import type { DecimalFormat } from '../numbering/decimal-format.js';
import type { OutputSettings } from '../output/settings.js';
import { Mode } from '../patterns/mode.js';
import type { Pattern } from '../patterns/pattern.js';
import type { Frame } from '../runtime/frame.js';
import type { Instruction } from '../runtime/scheduling.js';

/** Code with local variables of its own. It is named first and given its body later, so that it can be referred to. */
export interface Template {
  readonly element: Node;
  body: Instruction;
}

/** A top-level variable or parameter. Its body leaves the value in the first local variable. */
export interface Global extends Template {
  readonly name: ExpandedName;
  readonly index: number;
}

export interface Key {
  readonly patterns: readonly Pattern[];
  readonly use: Evaluate<Frame>;
}

/** A compiled stylesheet. Nothing that a run computes is kept here. */
export class Program {
  readonly templates = new Map<ExpandedName, Template>();
  readonly globals = new Map<ExpandedName, Global>();
  readonly attributeSets = new Map<ExpandedName, Template[]>();
  readonly keys = new Map<ExpandedName, Key[]>();
  /** The default format has the name `''`. */
  readonly decimalFormats = new Map<ExpandedName, DecimalFormat>();
  /** What `xsl:namespace-alias` puts in place of a namespace. */
  readonly aliases = new Map<string, Omit<QName, 'local'>>();
  readonly #modes = new Map<ExpandedName, Mode>();
  outputSettings: OutputSettings = {};
  strips: ((element: Node) => boolean) | undefined;

  constructor(
    readonly principal: Node,
    readonly roots: ReadonlyMap<string | undefined, Node>,
  ) {}

  /** The default mode has the name `''`. */
  mode(name: ExpandedName): Mode {
    return remember(this.#modes, name, () => new Mode());
  }
}
