// Injected into the app's page. Times are in milliseconds, taken in the page, so the driver's delays are not in them.

const ROW = '[role=option]';
const LONGEST_WAIT = 120_000;
const longTasks: number[] = [];
new PerformanceObserver((list) =>
  longTasks.push(...list.getEntries().map(({ duration }) => duration)),
).observe({ type: 'longtask' });

function find<E extends HTMLElement>(selector: string): E {
  const element = document.querySelector<E>(selector);
  if (!element) throw new Error(`nothing is ${selector}`);
  return element;
}

/** The time at which the next frame has been painted. */
function painted(): Promise<number> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
}

function until(holds: () => unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`never came true: ${holds}`)), LONGEST_WAIT);
    const check = (): void => {
      if (!holds()) return;
      clearTimeout(timer);
      observer.disconnect();
      resolve();
    };
    const observer = new MutationObserver(check);
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    check();
  });
}

const has = (selector: string, text = ''): boolean =>
  [...document.querySelectorAll(selector)].some((element) => element.textContent.includes(text));

/** Since the page began to load. */
const firstRow = until(() => has(ROW)).then(painted);
let pickedAt = 0;
addEventListener('change', () => (pickedAt = performance.now()), true);

/** From the keystroke that makes the search box read `query` until its own results are on screen. */
async function keystroke(query: string): Promise<number> {
  const box = find<HTMLInputElement>('input[type=search]');
  const start = performance.now();
  // Past React's own setter, which would hide the change from it.
  Reflect.set(HTMLInputElement.prototype, 'value', query, box);
  box.dispatchEvent(new Event('input', { bubbles: true }));
  await until(
    () =>
      document.querySelector<HTMLElement>('[role=listbox]')?.dataset.query === query &&
      (has(ROW) || has('[role=status]', '0 of')),
  );
  return (await painted()) - start;
}

const probe = {
  sinceLoad: (): Promise<number> => firstRow,
  sinceDrop: async (): Promise<number> => (await firstRow) - pickedAt,
  takeLongTasks: (): number[] => longTasks.splice(0),

  /** Types each query a letter at a time, at a fast typist's pace. */
  async type(queries: string[]): Promise<number[]> {
    const times: number[] = [];
    for (const query of queries) {
      for (let length = 1; length <= query.length; length++) {
        times.push(await keystroke(query.slice(0, length)));
        await new Promise((resolve) => setTimeout(resolve, 80));
      }
    }
    return times;
  },

  /** Enters one query after another, for as long as an element is there. */
  async searchWhile(selector: string, queries: string[]): Promise<number[]> {
    const times: number[] = [];
    for (const query of queries) {
      if (times.length > 0 && !has(selector)) break;
      find(selector);
      times.push(await keystroke(query));
      await new Promise((resolve) => setTimeout(resolve, 80));
    }
    return times;
  },

  /** From a click until an element with some text is on screen. */
  async click(target: string, selector: string, text: string): Promise<number> {
    const start = performance.now();
    find(target).click();
    await until(() => has(selector, text));
    return (await painted()) - start;
  },

  /** From the next input, wherever it is typed, until an element's text has changed and is on screen. */
  async untilChanged(selector: string): Promise<number> {
    const text = find(selector).textContent;
    let start = 0;
    addEventListener('beforeinput', () => (start = performance.now()), { capture: true, once: true });
    await until(() => find(selector).textContent !== text);
    return (await painted()) - start;
  },

  /** Rebuilds the index, and gives how long that took. With `queries`, goes to the Library and types meanwhile. */
  async rebuild(queries: string[]): Promise<{ took: number; keystrokes: number[] }> {
    const done = probe.click('#panel-index [type=submit]', '.toast', 'Index rebuilt');
    const keystrokes: number[] = [];
    if (queries.length > 0) find('#tab-library').click();
    await painted();
    for (let n = 0; queries.length > 0 && !has('.toast', 'Index rebuilt'); n++)
      keystrokes.push(await keystroke(queries[n % queries.length] ?? ''));
    return { took: await done, keystrokes };
  },

  /** The place of the last row on screen, after dragging the scroll bar to the bottom. */
  async scrollToEnd(): Promise<number> {
    const list = find('[role=listbox]');
    list.scrollTop = list.scrollHeight;
    await new Promise((resolve) => setTimeout(resolve, 1500));
    const { bottom } = list.getBoundingClientRect();
    const shown = [...list.querySelectorAll(ROW)].filter((row) => row.getBoundingClientRect().top < bottom);
    return Number(shown.at(-1)?.ariaPosInSet);
  },

  /** Reads all the stored text and index, and does nothing with them. */
  async bareRead(): Promise<number> {
    const done = <T>(request: IDBRequest<T>): Promise<T> =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const start = performance.now();
    const database = await done(indexedDB.open('refer-workbench'));
    const transaction = database.transaction(['segments', 'index']);
    // Value by value, which Chromium does faster than `getAll`.
    const readAll = async (store: IDBObjectStore): Promise<unknown> =>
      Promise.all((await done(store.getAllKeys())).map((key) => done(store.get(key))));
    await Promise.all(['segments', 'index'].map((name) => readAll(transaction.objectStore(name))));
    database.close();
    return performance.now() - start;
  },

  /** Runs one engine of `engines.ts` in a worker of its own. */
  engine(job: unknown): Promise<unknown> {
    const worker = new Worker('/engines.js');
    worker.postMessage(job);
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    }).finally(() => worker.terminate());
  },
};

Object.assign(globalThis, { probe });
