const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export type Style = keyof typeof CODES;

/** Text in a style, if the stream is a terminal that wants colour. */
export function paint(stream: NodeJS.WriteStream, style: Style, text: string): string {
  const coloured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return coloured ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

/** Text from a document, without the characters that a terminal would take for commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (found) => (found === '\t' ? ' ' : '?'));
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Hangul}\u30a0-\u30ff\u3000-\u303f\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** About how many cells of a terminal the text takes. */
export function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
}

const MILLISECONDS_BETWEEN_UPDATES = 250;

/** One line on a terminal that says how far a long job has come. A short job never shows it. */
export class Progress {
  #due = Date.now() + 2 * MILLISECONDS_BETWEEN_UPDATES;
  #shown = false;

  update(name: string, bytes: number, size: number | undefined): void {
    const { stderr } = process;
    if (!stderr.isTTY || process.env.TERM === 'dumb' || Date.now() < this.#due) return;
    this.#due = Date.now() + MILLISECONDS_BETWEEN_UPDATES;
    this.#shown = true;
    const share = size ? ` (${Math.floor((bytes / size) * 100)}%)` : '';
    const line = `${printable(name)}: ${(bytes / 1e6).toFixed(1)} MB${share}`;
    stderr.write(`\r\x1b[K${line.slice(1 - (stderr.columns || 80))}`);
  }

  clear(): void {
    if (this.#shown) process.stderr.write('\r\x1b[K');
    this.#shown = false;
  }
}
