import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';

// The colours are the page's variables, so the editors follow light and dark without being rebuilt.
const highlighting = HighlightStyle.define([
  { tag: [tags.tagName, tags.keyword], color: 'var(--code-keyword)' },
  { tag: [tags.attributeName, tags.propertyName], color: 'var(--code-name)' },
  { tag: [tags.string, tags.attributeValue], color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName, tags.character], color: 'var(--code-value)' },
  { tag: [tags.comment, tags.processingInstruction, tags.angleBracket], color: 'var(--muted)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--monospace)', lineHeight: '1.5' },
  '.cm-cursor': { borderLeftColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'transparent' },
  '&.cm-focused .cm-activeLine': { background: 'var(--tint)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--selection)',
  },
  '.cm-tooltip, .cm-panels': { background: 'var(--surface)', color: 'var(--text)', borderColor: 'var(--border)' },
  '.cm-tooltip': { maxWidth: 'min(36rem, 90vw)' },
  '.cm-button, .cm-textfield, .cm-foldPlaceholder': { background: 'var(--background)', color: 'var(--text)' },
  '.cm-lintRange-error': { backgroundColor: 'var(--error-tint)' },
});

/** An editor in the page's style. Tab is left to the browser, so it never traps the keyboard. */
export function createEditor(parent: Element, label: string, ...extensions: Extension[]): EditorView {
  const attributes = EditorView.contentAttributes.of({ 'aria-label': label });
  return new EditorView({
    parent,
    extensions: [basicSetup, EditorView.lineWrapping, theme, syntaxHighlighting(highlighting), attributes, extensions],
  });
}

export function replaceText(view: EditorView, text: string): void {
  if (view.state.doc.toString() !== text)
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}
