import fc from 'fast-check';

// Small content models, and a slow but plain account of what they mean.

export type Term = { readonly min: number; readonly max: number } & (
  | { readonly name: string }
  | { readonly separator: ',' | '|'; readonly members: readonly Term[] }
);

const ranges = fc.constantFrom([1, 1], [1, 1], [0, 1], [0, Infinity], [1, 2], [2, 2], [2, 3], [3, 3]);

export const terms = fc.letrec<{ term: Term }>((tie) => ({
  term: fc
    .tuple(
      ranges,
      fc.oneof(
        { maxDepth: 3 },
        fc.record({ name: fc.constantFrom('a', 'b', 'c') }),
        fc.record({
          separator: fc.constantFrom(',', ',', '|'),
          members: fc.array(tie('term'), { minLength: 1, maxLength: 2 }),
        }),
      ),
    )
    .map(([[min, max], shape]) => ({ min, max, ...shape })),
})).term;

export function notationOf(term: Term): string {
  const shape = 'name' in term ? term.name : `(${term.members.map(notationOf).join(term.separator)})`;
  return `${shape}{${term.min},${term.max < Infinity ? term.max : ''}}`;
}

interface Node {
  readonly id: number;
  readonly free: Node[];
  step?: { readonly leaf: Term & { name: string }; readonly to: Node };
}

/** The states of the automaton with every counter unrolled. */
function unroll(root: Term) {
  let count = 0;
  const create = (...free: Node[]): Node => ({ id: count++, free });
  const once = (term: Term, to: Node): Node => {
    if ('name' in term) return { ...create(), step: { leaf: term, to } };
    if (term.separator === '|') return create(...term.members.map((member) => repeated(member, to)));
    return term.members.reduceRight((next, member) => repeated(member, next), to);
  };
  const repeated = (term: Term, to: Node): Node => {
    let from = create(to);
    if (term.max === Infinity) from.free.push(once(term, from));
    else for (let round = term.min; round < term.max; round++) from = create(to, once(term, from));
    for (let round = 0; round < term.min; round++) from = once(term, from);
    return from;
  };
  const end = create();
  const close = (nodes: readonly Node[]) => {
    const all = new Set(nodes);
    for (const node of all) for (const next of node.free) all.add(next);
    return [...all];
  };
  const steps = (state: readonly Node[], name: string) =>
    state.flatMap(({ step }) => (step?.leaf.name === name ? step : []));
  return {
    start: close([repeated(root, end)]),
    steps,
    after: (state: readonly Node[], name: string) => close(steps(state, name).map(({ to }) => to)),
    accepts: (state: readonly Node[]) => state.includes(end),
  };
}

/** Whether some pair of states that one input leads to passes the test. */
function search(a: Term, b: Term, test: (own: Node[], base: Node[], automata: ReturnType<typeof unroll>[]) => boolean) {
  const [first, second] = [unroll(a), unroll(b)];
  const pairs = new Map([['', [first.start, second.start] as const]]);
  for (const [own, base] of pairs.values()) {
    if (test(own, base, [first, second])) return true;
    for (const name of 'abc') {
      const next = [first.after(own, name), second.after(base, name)] as const;
      pairs.set(next.map((state) => state.map(({ id }) => id).sort()).join('/'), next);
    }
  }
  return false;
}

export function isAmbiguous(term: Term): boolean {
  return search(term, term, (state, _, [automaton]) =>
    [...'abc'].some((name) => new Set(automaton?.steps(state, name).map(({ leaf }) => leaf)).size > 1),
  );
}

export function isSubsumed(term: Term, base: Term): boolean {
  return !search(term, base, (own, other, [first, second]) => Boolean(first?.accepts(own) && !second?.accepts(other)));
}
