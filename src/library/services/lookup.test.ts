import { expect, onTestFinished, test, vi } from 'vitest';
import { LookupService } from './lookup.ts';

test('a PDF that is not read in 30 seconds is given up, and its worker ended', async () => {
  const terminate = vi.fn();
  class SilentWorker extends EventTarget {
    postMessage() {}
    terminate = terminate;
  }
  vi.stubGlobal('Worker', SilentWorker).useFakeTimers();
  onTestFinished(() => void vi.unstubAllGlobals().useRealTimers());
  const outcome = new LookupService(undefined).readPdf('stuck.pdf', new Blob(['%PDF-']));
  await vi.advanceTimersByTimeAsync(29_000);
  expect(terminate).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(await outcome).toEqual({ found: [], problem: 'this PDF could not be read in 30 seconds.' });
  expect(terminate).toHaveBeenCalledOnce();
});
