import type { QName } from '@xml/core';
import type { NodeKind } from '../model/xml-node.js';

export type Axis =
  | 'ancestor'
  | 'ancestor-or-self'
  | 'attribute'
  | 'child'
  | 'descendant'
  | 'descendant-or-self'
  | 'following'
  | 'following-sibling'
  | 'namespace'
  | 'parent'
  | 'preceding'
  | 'preceding-sibling'
  | 'self';
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';

/** What a node must have to pass. A part that is absent matches anything, so `node()` is `{}`. */
export interface NodeTest {
  readonly kind?: NodeKind;
  readonly namespace?: string;
  readonly local?: string;
}

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number }
  | { readonly kind: 'variable'; readonly name: QName }
  | { readonly kind: 'call'; readonly name: QName; readonly operands: readonly Expression[] }
  | { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'binary';
      readonly operator: Comparison | Arithmetic;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** An expression in parentheses is one too, with no predicates. */
  | { readonly kind: 'filter'; readonly primary: Expression; readonly predicates: readonly Expression[] }
  | { readonly kind: 'path'; readonly start: Expression | 'root' | 'context'; readonly steps: readonly Step[] };

// The abbreviations, which can be told by identity from the same steps written out.
export const ANY_DEPTH: Step = { axis: 'descendant-or-self', test: {}, predicates: [] };
export const SELF: Step = { axis: 'self', test: {}, predicates: [] };
export const PARENT: Step = { axis: 'parent', test: {}, predicates: [] };
