const { XMLKIT_FUZZ_SEED: seed = '0', XMLKIT_FUZZ_SCALE: scale = '1' } = process.env;

/** The names of `count` batches of mutants, which seed them. The environment can ask for others, and for more. */
export function batches(name: string, count: number): string[] {
  return Array.from({ length: Math.ceil(count * Number(scale)) }, (_, number) => `${name}/${seed}/${number}`);
}
