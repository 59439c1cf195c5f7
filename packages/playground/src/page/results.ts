import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { xml } from '@codemirror/lang-xml';
import { EditorState, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Output, OutputName } from '../messages.js';
import { create, find } from './dom.js';
import { createEditor, replaceText } from './editor.js';
import { preview } from './preview.js';

/** The tabs of generated types, bound JSON, the transform's output and its preview. */
export class Results {
  readonly #views: Readonly<Record<OutputName, EditorView>>;

  constructor() {
    const viewer = (name: OutputName, label: string, language: Extension) =>
      createEditor(find(`#${name}`, HTMLElement), label, language, EditorState.readOnly.of(true));
    this.#views = {
      types: viewer('types', 'Generated types', javascript({ typescript: true })),
      json: viewer('json', 'Bound JSON', json()),
      output: viewer('output', 'Output of the transform', xml()),
    };
    connectTabs([...document.querySelectorAll<HTMLElement>('[role=tab]')]);
  }

  show(name: OutputName, output: Output): void {
    const text = 'text' in output ? output.text : '';
    replaceText(this.#views[name], text);
    if (name === 'output') preview(find('#preview iframe', HTMLIFrameElement), text);
    for (const id of name === 'output' ? [name, 'preview'] : [name]) {
      const panel = find(`#${id}`, HTMLElement);
      panel.querySelector('.absence')?.remove();
      if ('absence' in output) panel.prepend(create('p', 'absence', output.absence));
    }
  }
}

/** Tabs as WAI-ARIA has them: one stop for the Tab key, and arrow keys between them. */
function connectTabs(tabs: readonly HTMLElement[]): void {
  const select = (chosen: HTMLElement) => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      find(`#${tab.getAttribute('aria-controls')}`, HTMLElement).hidden = tab !== chosen;
    }
    chosen.focus();
  };
  for (const [index, tab] of tabs.entries()) {
    const moves = new Map(Object.entries({ ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }));
    tab.addEventListener('click', () => select(tab));
    tab.addEventListener('keydown', (event) => {
      const target = moves.get(event.key);
      if (target === undefined) return;
      event.preventDefault();
      select(tabs.at(target % tabs.length) ?? tab);
    });
  }
}
