// Reaching into the app's IndexedDB from the page, as damage, another release or a check would.

/** Everything that is stored, as JSON: `{ store: [[key, value]] }`, with each buffer as `{ base64 }`. */
export function dumpStorage(page, stores?) {
  return page.evaluate(async (wanted) => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      );
    const database = await done(indexedDB.open('refer-workbench'));
    const names = wanted ?? [...database.objectStoreNames];
    const transaction = database.transaction(names);
    const plain = (value) =>
      value instanceof ArrayBuffer
        ? { base64: btoa(Array.from(new Uint8Array(value), (byte) => String.fromCharCode(byte)).join('')) }
        : value;
    const dump = {};
    for (const name of names) {
      const store = transaction.objectStore(name);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      dump[name] = keys.map((key, at) => [key, plain(values[at])]);
    }
    database.close();
    return dump;
  }, stores);
}

/** Writes entries shaped as `dumpStorage` gives them; a null value deletes. It makes the stores if `version` is new. */
export function writeStorage(page, dump, version = 1) {
  return page.evaluate(
    async ([entries, number]) => {
      const request = indexedDB.open('refer-workbench', number);
      request.onupgradeneeded = () => {
        for (const name of Object.keys(entries)) request.result.createObjectStore(name);
      };
      const database = await new Promise((resolve) =>
        request.addEventListener('success', () => resolve(request.result)),
      );
      const transaction = database.transaction(Object.keys(entries), 'readwrite');
      for (const [name, pairs] of Object.entries(entries)) {
        for (const [key, value] of pairs) {
          const stored =
            value?.base64 === undefined
              ? value
              : Uint8Array.from(atob(value.base64), (char) => char.charCodeAt(0)).buffer;
          if (value === null) transaction.objectStore(name).delete(key);
          else transaction.objectStore(name).put(stored, key);
        }
      }
      await new Promise((resolve) => transaction.addEventListener('complete', resolve));
      database.close();
    },
    [dump, version],
  );
}

/** The stored text of every file, read without the app. */
export async function storedTexts(page) {
  const { files, segments } = await dumpStorage(page, ['files', 'segments']);
  const bytes = new Map(segments.map(([id, { base64 }]) => [id, Buffer.from(base64, 'base64')]));
  return Object.fromEntries(
    files.map(([name, file]) => [
      name,
      Buffer.concat(file.segments.map(({ id }) => bytes.get(id))).toString(),
    ]),
  );
}

/** Leaves the app for another page of its origin, so that its storage can be changed while it is closed. */
export async function leaveApp(page, appUrl) {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="icon.svg">' }),
  );
  await page.goto(`${appUrl}blank`);
}
