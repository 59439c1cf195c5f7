import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { workspaceFolder } from '../harness/data.js';

const playgroundFile = join(workspaceFolder, 'packages/playground/dist/index.html');

/** The playground as a visitor handles it. */
export class PlaygroundPage {
  /** What the page threw. */
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.errors.push(error.message));
  }

  static async open(browser: Browser, options: BrowserContextOptions = {}): Promise<PlaygroundPage> {
    const opened = new PlaygroundPage(await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options }));
    await opened.page.goto(pathToFileURL(playgroundFile).href);
    await opened.status();
    return opened;
  }

  /** The verdict, once the work is done. */
  status(): Promise<string> {
    return this.page.locator('#status:not([data-state=busy])').innerText();
  }

  editor(label: string): Locator {
    return this.page.getByRole('textbox', { name: label, exact: true });
  }

  async paste(label: string, text: string): Promise<void> {
    await this.editor(label).press('ControlOrMeta+a');
    await this.editor(label).evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async drop(target: Locator, files: Readonly<Record<string, Buffer | string>>): Promise<void> {
    const contents = Object.entries(files).map(([name, content]) => ({ name, bytes: [...Buffer.from(content)] }));
    await target.evaluate((element, dropped) => {
      const dataTransfer = new DataTransfer();
      for (const { name, bytes } of dropped) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, contents);
    for (const { name } of contents) await this.page.locator('#files').getByText(name, { exact: true }).waitFor();
  }

  /** Opens a tab when the work is done, and gives the text that it shows. */
  async result(tab: string): Promise<string> {
    await this.status();
    await this.page.getByRole('tab', { name: tab }).click();
    const frame = this.page.frameLocator('iframe').locator('body', { hasText: /\S/ });
    return (tab === 'Preview' ? frame : this.page.getByRole('tabpanel')).innerText();
  }

  async problems(): Promise<string[]> {
    await this.status();
    return this.page.locator('.problem .place').allInnerTexts();
  }
}
