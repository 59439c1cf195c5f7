import { XmlError } from '@xml/core';
import type { Random } from './random.js';

/** One mutant and all that is done with it. Anything that it throws is a fault. */
export interface Trial {
  readonly random: Random;
  /** Keeps an input for the report, in case the trial fails. */
  keep<T>(name: string, input: T): T;
}

/** Makes a mutant and tries it. Returns whether it was accepted, which shows that mutants get past the first check. */
export type Target = (trial: Trial) => boolean;

/** The result, or `undefined` for an `XmlError`. Any other exception is passed on. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

export function escapeAttribute(text: string): string {
  return text.replace(/[<&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
