import { asNode, type Context, contextItem, type Expression, type Item, isTrue, type Run } from '../context.js';
import { ITEM_COST, ROUND_COST, raise } from '../errors.js';
import { AXES, type Axis, inDocumentOrder, Node } from '../tree.js';
import { integer, isNumeric } from '../values/atomic.js';
import { isEqual } from '../values/comparison.js';

export type ItemTest = (item: Item) => boolean;

function select<T extends Item>(items: readonly T[], predicate: Expression, run: Run): T[] {
  run.budget.spend(items.length * ROUND_COST);
  return items.filter((item, index) => {
    const result = predicate({ run, item, position: index + 1, size: items.length });
    const [only] = result;
    const isPosition = result.length === 1 && only && !(only instanceof Node) && isNumeric(only);
    return isPosition ? isEqual(only, integer(index + 1)) : isTrue(result);
  });
}

export function filter(primary: Expression, predicates: readonly Expression[]): Expression {
  if (predicates.length === 0) return primary;
  return (context) => predicates.reduce((items, predicate) => select(items, predicate, context.run), primary(context));
}

export function axisStep(axis: Axis, test: ItemTest, predicates: readonly Expression[] = []): Expression {
  const reverse = /^(ancestor|preceding)/.test(axis);
  const enough = predicates[0]?.position ?? Number.POSITIVE_INFINITY;
  return (context) => {
    const { run } = context;
    let nodes: Node[] = [];
    for (const node of AXES[axis](asNode(contextItem(context), 'XPTY0020'), run)) {
      run.budget.spend(1);
      if (test(node) && nodes.push(node) >= enough) break;
    }
    for (const predicate of predicates) nodes = select(nodes, predicate, run);
    return reverse ? nodes.reverse() : nodes;
  };
}

/** A path that starts with a slash needs a document node, and the tree of an assertion has none. */
export function documentRoot(context: Context): never {
  asNode(contextItem(context), 'XPTY0020');
  return raise('XPDY0050', 'A path cannot start with "/", since only the element itself is visible; start with "."');
}

export function path(first: Expression, steps: readonly Expression[]): Expression {
  if (steps.length === 0) return first;
  return (context) => {
    const { run } = context;
    let items = first(context);
    for (const step of steps) {
      const size = items.length;
      const nodes = new Set<Node>();
      const values: Item[] = [];
      for (const [index, item] of items.entries()) {
        for (const found of step({ run, item: asNode(item, 'XPTY0019'), position: index + 1, size })) {
          run.budget.spend(found instanceof Node ? 1 : ITEM_COST);
          if (found instanceof Node) nodes.add(found);
          else values.push(found);
        }
      }
      if (nodes.size > 0 && values.length > 0) raise('XPTY0018', 'A step gives both nodes and atomic values.');
      items = values.length > 0 ? values : inDocumentOrder([...nodes]);
    }
    return items;
  };
}
