import type { ComplexTypeBinding, LeafBinding } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { isGroup, leavesIn, particlesIn } from '../mapping/particles.js';
import { dataKey } from '../mapping/plain-data.js';
import { wholeContentProperty } from '../mapping/properties.js';
import type { Analysis } from './program.js';

/** A property that holds several kinds of children in one array. */
export interface EntryList {
  readonly property: string;
  readonly leaves: readonly LeafBinding[];
  readonly qualified: readonly ExpandedName[];
  readonly hasText: boolean;
}

export function entryListsOf(type: ComplexTypeBinding): EntryList[] {
  const whole = type.text === undefined ? wholeContentProperty(type) : undefined;
  if (whole !== undefined) {
    const leaves = [...leavesIn(type.content), ...(type.openContent ? [{ any: type.openContent.any }] : [])];
    return [{ property: whole, leaves, qualified: type.qualified ?? [], hasText: type.mixed === true }];
  }
  return particlesIn(type.content).flatMap((particle) => {
    const { property, qualified = [] } = particle;
    if (property === undefined || !isGroup(particle)) return [];
    return [{ property, leaves: leavesIn(particle), qualified, hasText: false }];
  });
}

/** The farthest ancestor with the same list, whose name for it the type uses. */
export function ownerOf(list: EntryList, type: ComplexTypeBinding, analysis: Analysis): ComplexTypeBinding {
  const hasIt = (ancestor: ComplexTypeBinding) =>
    !analysis.customizations.episodes.has(splitExpandedName(ancestor.complexType).namespace) &&
    entryListsOf(ancestor).some((theirs) => theirs.property === list.property && dataKey(theirs) === dataKey(list));
  return analysis.hierarchy.lineageOf(type).slice(1).findLast(hasIt) ?? type;
}

/** Whether the entries get a named type: those that are only text and wildcards are clear without one. */
export function deservesName(list: EntryList): boolean {
  return list.leaves.some((leaf) => !('any' in leaf));
}
