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
export function copy(forms: Record<string, Promise<string | Blob>>, done: string | Promise<string>): void {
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
