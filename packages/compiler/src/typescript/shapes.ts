import type { LeafBinding, ParticleBinding } from '@xml/bind/internal';
import { childrenOf, isEmptiable, isGroup, repeats } from '../mapping/particles.js';

/** A property of an object type, by the particle that has it. */
export interface Slot {
  readonly property: string;
  readonly particle: ParticleBinding;
  readonly optional: boolean;
}

/** Branches of which an object has one, or at most one. */
export interface Alternatives {
  readonly branches: readonly Shape[];
  readonly optional: boolean;
}

/** Which properties a content model lets an object have together. */
export interface Shape {
  readonly slots: readonly Slot[];
  readonly choices: readonly Alternatives[];
}

/** TypeScript multiplies out the choices of a type, and refuses or crawls when there are too many combinations. */
const MOST_VARIANTS = 2048;

/** Each branch rules out the properties of the others. TypeScript crawls when there are more of those, and then gives up. */
const MOST_EXCLUSIONS = 250_000;

const EMPTY: Shape = { slots: [], choices: [] };

/** `isFilledIn` tells whether the marshaller supplies an element that every document must have. */
export function shapeOf(content: ParticleBinding | undefined, isFilledIn: (leaf: LeafBinding) => boolean): Shape {
  return content ? withinBudget(analyse(content, isFilledIn), MOST_VARIANTS) : EMPTY;
}

function analyse(particle: ParticleBinding, isFilledIn: (leaf: LeafBinding) => boolean): Shape {
  const { property } = particle;
  if (property !== undefined) {
    const optional = isEmptiable(particle) || (!isGroup(particle) && isFilledIn(particle));
    return { slots: [{ property, particle, optional }], choices: [] };
  }
  if (!isGroup(particle)) return EMPTY;
  const children = childrenOf(particle);
  const branching = 'choice' in particle && children.length > 1;
  const isCertain = particle.min !== 0 && !branching && !repeats(particle);
  const shapes = children.map((child) => analyse(child, isCertain ? isFilledIn : () => false));
  const shape = branching ? oneOf(shapes) : allOf(shapes);
  return particle.min === 0 ? orNone(shape) : shape;
}

function allOf(shapes: readonly Shape[]): Shape {
  return { slots: shapes.flatMap(({ slots }) => slots), choices: shapes.flatMap(({ choices }) => choices) };
}

function soleChoice({ slots, choices }: Shape): Alternatives | undefined {
  return slots.length === 0 && choices.length === 1 ? choices[0] : undefined;
}

function oneOf(shapes: readonly Shape[]): Shape {
  const filled = shapes.filter(({ slots, choices }) => slots.length + choices.length > 0);
  const optional = filled.length < shapes.length || filled.some((shape) => soleChoice(shape)?.optional);
  const branches = filled.flatMap((shape) => soleChoice(shape)?.branches ?? [shape]);
  if (branches.length > 1) return { slots: [], choices: [{ branches, optional }] };
  return optional ? orNone(allOf(branches)) : allOf(branches);
}

function mayBeEmpty({ slots, choices }: Shape): boolean {
  return (
    slots.every(({ optional }) => optional) && choices.every((one) => one.optional || one.branches.some(mayBeEmpty))
  );
}

function orNone(shape: Shape): Shape {
  if (mayBeEmpty(shape)) return shape;
  if (shape.slots.length === 1 && shape.choices.length === 0) return loosen(shape);
  return { slots: [], choices: [{ branches: soleChoice(shape)?.branches ?? [shape], optional: true }] };
}

/** All properties side by side and optional. The marshaller still refuses what the schema does. */
function loosen({ slots, choices }: Shape): Shape {
  const nested = choices.flatMap(({ branches }) => branches.flatMap((branch) => loosen(branch).slots));
  return { slots: [...slots.map((slot) => ({ ...slot, optional: true })), ...nested], choices: [] };
}

function variantsOf({ branches, optional }: Alternatives): number {
  const ofShape = ({ choices }: Shape) => choices.reduce((product, choice) => product * variantsOf(choice), 1);
  return branches.reduce((sum, branch) => sum + ofShape(branch), optional ? 1 : 0);
}

/** Keeps as many choices exact as the budget allows: true choices before optional sequences, small before large. */
function withinBudget(shape: Shape, budget: number): Shape {
  const isSequence = ({ branches }: Alternatives) => Number(branches.length === 1);
  const exact = new Set<Alternatives>();
  let variants = 1;
  for (const choice of shape.choices.toSorted(
    (a, b) => isSequence(a) - isSequence(b) || variantsOf(a) - variantsOf(b),
  )) {
    const properties = loosen({ slots: [], choices: [choice] }).slots.length;
    if (variants * variantsOf(choice) > budget || properties * variantsOf(choice) > MOST_EXCLUSIONS) continue;
    variants *= variantsOf(choice);
    exact.add(choice);
  }
  const loose = loosen({ slots: [], choices: shape.choices.filter((choice) => !exact.has(choice)) });
  return { slots: [...shape.slots, ...loose.slots], choices: shape.choices.filter((choice) => exact.has(choice)) };
}
