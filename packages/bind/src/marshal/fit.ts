import { type Datatype, formatValue } from '@xml/datatypes/internal';
import type { CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { Converter } from '../mapping/use.js';
import { isData } from '../model/values.js';

/**
 * The candidate whose type suits a value best, where no name says which is meant: among the type alternatives of
 * XSD 1.1, or the members of an untagged group. The first wins a tie.
 */
export function bestFit<Candidate>(
  mapping: Mapping,
  value: unknown,
  candidates: Iterable<Candidate>,
  typeOf: (candidate: Candidate) => CompiledType,
): Candidate | undefined {
  let best: Candidate | undefined;
  let highest = Number.NEGATIVE_INFINITY;
  for (const candidate of candidates) {
    const score = fit(mapping, typeOf(candidate), value);
    if (score > highest) [best, highest] = [candidate, score];
  }
  return best;
}

/** Not negative if the type can spell the value. */
function fit(mapping: Mapping, type: CompiledType, value: unknown): number {
  if (!type.source) return spells(type.datatype, value) ? 0 : -1000;
  if (!isData(value)) return -1001;
  const plan = mapping.plan(type);
  if (plan.binding.class) {
    let score = 1000;
    for (let own = mapping.typeOfInstance(value); own; own = own.base)
      if (own === type) return score;
      else score--;
    return -1000;
  }
  const given = (property: string | undefined) => property !== undefined && value[property] !== undefined;
  let misfits = Object.keys(value).filter((key) => given(key) && !plan.properties.has(key)).length;
  if (given(plan.textProperty) && !spells(type.datatype, value[plan.textProperty ?? ''], plan.textConverter)) misfits++;
  const attributes = plan.attributes.filter(({ property }) => given(property));
  misfits += attributes.filter((use) => !spells(use.attribute.datatype, value[use.property], use.converter)).length;
  return misfits > 0 ? -misfits : attributes.length;
}

/** Whether the value is of the datatype's JavaScript type. What an adapter will make of it is not known yet. */
export function spells(datatype: Datatype | undefined, value: unknown, converter?: Converter): boolean {
  return !!converter?.adapter || (!!datatype && typeof formatValue(datatype, value, () => '') === 'string');
}
