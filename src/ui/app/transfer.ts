import { notify, reportError } from './notices.ts';

/** Hands a file to the browser to save. */
export function saveFile(name: string, content: Blob | string): void {
  // With any other type, browsers add an extension of their own to a name such as `refs`.
  const url = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  const link = document.createElement('a');
  link.href = url;
  link.download = name.slice(name.lastIndexOf('/') + 1);
  link.click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Copies text, and says `done`. Given as a promise, it still counts as part of the click that asked for it. */
export function copyText(text: string | Promise<string>, done: string | Promise<string>): void {
  copy({ 'text/plain': Promise.resolve(text) }, done);
}

/** Copies one thing in several forms, by media type. */
function copy(forms: Record<string, Promise<string | Blob>>, done: string | Promise<string>): void {
  const write = async (): Promise<void> => {
    const blobs = Object.entries(forms).map(([type, form]) => [
      type,
      form.then((content) => new Blob([content], { type })),
    ]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  };
  write().then(
    async () => notify(await done),
    () =>
      Promise.all(Object.values(forms)).then(
        () => reportError('The browser did not allow copying.'),
        reportError,
      ),
  );
}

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
