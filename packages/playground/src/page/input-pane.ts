import { xml } from '@codemirror/lang-xml';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, placeholder } from '@codemirror/view';
import { createByteDecoder } from '@xml/parser/internal';
import type { InputName, NamedContent, Problem } from '../messages.js';
import { find } from './dom.js';
import { createEditor, replaceText } from './editor.js';

/** The text of a file in the encoding that it announces. Bytes that do not fit show as U+FFFD. */
function displayed(bytes: Uint8Array): { text: string; isFaithful: boolean } {
  const decode = createByteDecoder(undefined);
  const pieces = [decode(bytes), decode()];
  const isFaithful = pieces.every(([, fault]) => fault === undefined);
  const text = isFaithful ? pieces.map(([piece]) => piece).join('') : new TextDecoder().decode(bytes);
  return { text: text.replace(/^\ufeff/, ''), isFaithful };
}

/** The editor of the schema, the document or the stylesheet. */
export class InputPane {
  readonly element: HTMLElement;
  readonly #view: EditorView;
  readonly #caption: HTMLElement;
  /** A file that cannot be decoded is checked as it came until it is edited, so the parser says what is wrong. */
  #undecodable: Uint8Array | undefined;

  constructor(
    input: InputName,
    private readonly onChange: () => void,
  ) {
    this.element = find(`#${input}`, HTMLElement);
    this.#caption = find('.file-name', HTMLElement, this.element);
    this.#view = createEditor(
      find('.body', HTMLElement, this.element),
      find('h2', HTMLElement, this.element).textContent,
      xml(),
      lintGutter(),
      placeholder(`Paste or drop a ${input}.`),
      // CodeMirror would insert a dropped file at the cursor, read as UTF-8.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.#undecodable = undefined;
        onChange();
      }),
    );
  }

  get value(): NamedContent {
    return { name: this.#caption.textContent, content: this.#undecodable ?? this.#view.state.doc.toString() };
  }

  open({ name, content }: NamedContent): void {
    this.#caption.textContent = name;
    const { text, isFaithful } = typeof content === 'string' ? { text: content, isFaithful: true } : displayed(content);
    replaceText(this.#view, text);
    this.#undecodable = isFaithful || typeof content === 'string' ? undefined : content;
    this.onChange();
  }

  mark(problems: readonly Problem[]): void {
    const marks = problems.map((problem): Diagnostic => {
      const { severity, message, code } = problem;
      return { ...this.#rangeOf(problem), severity: severity === 'fatal' ? 'error' : severity, message, source: code };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  /** Puts the cursor at a problem. */
  reveal(problem: Problem): void {
    this.#view.dispatch({ selection: { anchor: this.#rangeOf(problem).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** A problem has a start alone. Its mark covers the tag or the word that starts there. */
  #rangeOf({ location = { line: 1, column: 1 } }: Problem): { from: number; to: number } {
    const { doc } = this.#view.state;
    const line = doc.line(Math.max(1, Math.min(location.line, doc.lines)));
    const from = Math.max(line.from, Math.min(line.from + location.column - 1, line.to - 1));
    const [word = ''] = /^(<[^<>]*>|.[^\s<>]*)/.exec(doc.sliceString(from, line.to)) ?? [];
    return { from, to: from + word.length };
  }
}
