import { notify } from '../app/notices.ts';
import { copy } from '../app/transfer.ts';

/** False if the click that asked for it is too long ago. */
function copyByEvent(html: string, text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/html', `<meta charset="utf-8">${html}`);
    event.clipboardData?.setData('text/plain', text);
  };
  addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', fill);
  return isCopied;
}

/**
 * Copies HTML with inline styles, and its plain text, and says `done`. Chromium's clipboard API parses the HTML
 * under the page's security policy and logs an error for each style, so there the older way is tried first.
 */
export async function copyRichText(
  html: Promise<string>,
  text: Promise<string>,
  done: string | Promise<string>,
): Promise<void> {
  const isChromium = 'userAgentData' in navigator;
  if (isChromium && copyByEvent(...(await Promise.all([html, text])))) notify(await done);
  else copy({ 'text/html': html, 'text/plain': text }, done);
}
