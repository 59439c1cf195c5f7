import { INPUTS, type Job, OUTPUTS, type Problem } from '../messages.js';
import { find } from './dom.js';
import { Files } from './files.js';
import { InputPane } from './input-pane.js';
import { showProblems } from './problems.js';
import { Results } from './results.js';
import { Runner } from './runner.js';

/** The files of `src/example`, which the build puts here. */
declare const EXAMPLE: Job['inputs'];

const TYPING_PAUSE_MILLISECONDS = 250;

const status = find('#status', HTMLElement);
const runner = new Runner();
const results = new Results();
const panes = {
  schema: new InputPane('schema', schedule),
  document: new InputPane('document', schedule),
  stylesheet: new InputPane('stylesheet', schedule),
};
const files = new Files(panes, schedule, (message) => {
  window.clearTimeout(pause);
  setStatus('failed', message);
});
let pause: number | undefined;

function setStatus(state: 'busy' | 'fine' | 'failed', text: string): void {
  status.dataset.state = state;
  status.ariaBusy = String(state === 'busy');
  status.textContent = text;
}

function schedule(): void {
  runner.cancel();
  setStatus('busy', 'Working…');
  window.clearTimeout(pause);
  pause = window.setTimeout(run, TYPING_PAUSE_MILLISECONDS);
}

function run(): void {
  const problems: Problem[] = [];
  const awaited = new Set(OUTPUTS);
  const inputs = { schema: panes.schema.value, document: panes.document.value, stylesheet: panes.stylesheet.value };
  runner.run({ inputs, files: files.all }, (progress) => {
    if (progress.kind === 'problem') {
      problems.push(progress.problem);
    } else if (progress.kind === 'output') {
      awaited.delete(progress.name);
      results.show(progress.name, progress.output);
    } else if (progress.kind === 'finished') {
      for (const name of awaited) results.show(name, { absence: progress.verdict });
      showProblems(problems, panes);
      const errors = problems.filter(({ severity }) => severity === 'error' || severity === 'fatal').length;
      if (errors === 0) setStatus('fine', progress.verdict);
      else setStatus('failed', `${errors} ${errors === 1 ? 'error' : 'errors'}. ${progress.verdict}`);
    }
  });
}

function openExample(): void {
  files.clear();
  for (const input of INPUTS) panes[input].open(EXAMPLE[input]);
}

for (const input of INPUTS) {
  const clear = find('.clear', HTMLElement, panes[input].element);
  clear.addEventListener('click', () => panes[input].open({ name: `untitled ${input}`, content: '' }));
}
find('#example', HTMLElement).addEventListener('click', openExample);
openExample();
