import { INPUTS, type InputName, type Problem } from '../messages.js';
import { create, find } from './dom.js';
import type { InputPane } from './input-pane.js';

type Panes = Readonly<Record<InputName, InputPane>>;

/** Marks problems in the editors and lists them. */
export function showProblems(problems: readonly Problem[], panes: Panes): void {
  for (const input of INPUTS) panes[input].mark(problems.filter((problem) => problem.input === input));
  const items = problems.map((problem) => create('li', '', entryOf(problem, panes)));
  find('#problems .body', HTMLElement).replaceChildren(
    items.length > 0 ? create('ul', '', ...items) : create('p', 'absence', 'No problems.'),
  );
  find('#problem-count', HTMLElement).textContent = items.length > 0 ? String(items.length) : '';
}

function entryOf(problem: Problem, panes: Panes): HTMLElement {
  const { input, location, severity, code, message } = problem;
  const file = input ? panes[input].value.name : location?.systemId;
  const place = location ? `${file}:${location.line}:${location.column}` : file;
  const entry = create(
    input ? 'button' : 'div',
    `problem ${severity}`,
    create('span', 'message', message),
    create('span', 'place', `${severity} · ${place} · ${code}`),
  );
  if (input) entry.addEventListener('click', () => panes[input].reveal(problem));
  return entry;
}
