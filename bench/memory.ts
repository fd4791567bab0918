import type { Browser, CDPSession } from '@playwright/test';

interface HeapUsage {
  usedSize: number;
  embedderHeapUsedSize: number;
  backingStorageSize: number;
}

let lastId = 0;

/** Playwright has no session for a worker, so the message goes by way of the browser's. */
async function ask(browser: CDPSession, sessionId: string, method: string, params = {}): Promise<HeapUsage> {
  const id = ++lastId;
  const answer = new Promise<{ result?: HeapUsage; error?: { message: string } }>((resolve) =>
    browser.on('Target.receivedMessageFromTarget', ({ message }) => {
      const reply = JSON.parse(message);
      if (reply.id === id) resolve(reply);
    }),
  );
  await browser.send('Target.sendMessageToTarget', {
    sessionId,
    message: JSON.stringify({ id, method, params }),
  });
  const { result, error } = await answer;
  if (!result) throw new Error(`${method}: ${error?.message}`);
  return result;
}

/** What the page and its workers hold after a garbage collection, in MB: objects, the DOM, and ArrayBuffers. Needs `--expose-gc`. */
export async function settledMemory(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const threads = targetInfos.filter(({ type }) => type === 'page' || type === 'worker');
  if (!threads.some(({ type }) => type === 'worker')) throw new Error('the worker was not found');
  let bytes = 0;
  for (const { targetId } of threads) {
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    await ask(session, sessionId, 'Runtime.evaluate', { expression: 'gc(); gc()' });
    const usage = await ask(session, sessionId, 'Runtime.getHeapUsage');
    bytes += usage.usedSize + usage.embedderHeapUsedSize + usage.backingStorageSize;
  }
  await session.detach();
  return bytes / 1e6;
}
