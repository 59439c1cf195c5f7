/**
 * Shows HTML in the preview frame. The frame's sandbox stops scripts and forms, and the page's content security
 * policy, which the frame inherits, stops every request. No policy governs connection hints, so the elements that
 * can carry one are taken out, and so are the addresses of links, for which a browser may connect ahead of a click.
 */
export function preview(frame: HTMLIFrameElement, html: string): void {
  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const element of page.querySelectorAll('link, base, meta, iframe, frame, object, embed, script, template')) {
    element.remove();
  }
  for (const link of page.querySelectorAll('a, area')) {
    link.removeAttribute('href');
    link.removeAttribute('xlink:href');
  }
  frame.srcdoc = (page.doctype ? '<!doctype html>' : '') + page.documentElement.outerHTML;
}
