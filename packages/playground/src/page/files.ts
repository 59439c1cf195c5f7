import { INPUTS, type InputName, type NamedContent } from '../messages.js';
import { create, find } from './dom.js';
import type { InputPane } from './input-pane.js';

/** The editor that a file's name speaks for. A DTD is only ever referred to. */
function inputFor(name: string): InputName | undefined {
  if (/\.(xsd|wsdl)$/i.test(name)) return 'schema';
  if (/\.xslt?$/i.test(name)) return 'stylesheet';
  return /\.(dtd|ent|mod)$/i.test(name) ? undefined : 'document';
}

/** Takes in the files that are dropped or chosen, and keeps them for the references between them. */
export class Files {
  readonly #kept = new Map<string, NamedContent>();
  readonly #list = find('#files', HTMLElement);

  constructor(
    private readonly panes: Readonly<Record<InputName, InputPane>>,
    private readonly onChange: () => void,
    private readonly onFailure: (message: string) => void,
  ) {
    for (const input of INPUTS) {
      const chooser = find('input[type=file]', HTMLInputElement, panes[input].element);
      find('.open', HTMLElement, panes[input].element).addEventListener('click', () => chooser.click());
      chooser.addEventListener('change', () => {
        void this.#take([...(chooser.files ?? [])], input);
        chooser.value = '';
      });
    }
    const inputAt = ({ target }: Event) =>
      INPUTS.find((input) => target instanceof Node && panes[input].element.contains(target));
    const highlight = (target?: InputName) => {
      for (const input of INPUTS) panes[input].element.classList.toggle('drop-target', input === target);
    };
    document.addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      highlight(inputAt(event));
    });
    document.addEventListener('dragleave', () => highlight());
    document.addEventListener('drop', (event) => {
      highlight();
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void this.#take([...event.dataTransfer.files], inputAt(event));
    });
  }

  get all(): NamedContent[] {
    return [...this.#kept.values()];
  }

  clear(): void {
    this.#kept.clear();
    this.#show();
  }

  /** A single file opens where it was dropped. Of several, the first of each kind opens in that kind's editor. */
  async #take(files: readonly File[], target: InputName | undefined): Promise<void> {
    const filled = new Set<InputName>();
    for (const file of files) {
      const bytes = await file.arrayBuffer().catch(() => undefined);
      if (!bytes) return this.onFailure(`${file.name} cannot be read. Drop files, not folders.`);
      const taken = { name: file.name, content: new Uint8Array(bytes) };
      const usual = inputFor(file.name);
      const input = usual && files.length === 1 ? (target ?? usual) : usual;
      this.#kept.set(file.name, taken);
      if (input && !filled.has(input)) this.panes[input].open(taken);
      if (input) filled.add(input);
      this.#show();
    }
  }

  #show(): void {
    const entries = this.all.map((file) => {
      const input = inputFor(file.name);
      if (!input) return create('span', 'file', file.name);
      const button = create('button', 'file', file.name);
      button.title = `Open as the ${input}`;
      button.addEventListener('click', () => this.panes[input].open(file));
      return button;
    });
    this.#list.replaceChildren('Your files:', ...entries);
    this.#list.hidden = entries.length === 0;
    this.onChange();
  }
}
