import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { type Browser, chromium, type Page } from '@playwright/test';
import { wholeChromium } from './chromium.ts';

export interface OwnBrowser {
  browser: Browser;
  page: Page;
  /** Ends all its processes at once, as a power cut would, though the system's file cache survives. */
  kill(): Promise<void>;
}

/** Starts Chromium on a profile that is kept on disk, in a process group of its own. */
export async function startBrowser(profile: string, flags: string[] = []): Promise<OwnBrowser> {
  const whole = wholeChromium();
  const args = [
    ...whole.args,
    ...flags,
    '--headless',
    '--no-first-run',
    '--window-size=1280,900',
    '--remote-debugging-port=0',
    `--user-data-dir=${profile}`,
    // Chromium does not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    'about:blank',
  ];
  const child = spawn(whole.executablePath, args, { detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(child, 'exit');
  const signal = (): void => {
    if (child.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  };
  process.once('exit', signal);
  const kill = async (): Promise<void> => {
    process.off('exit', signal);
    signal();
    await ended;
  };
  for await (const line of createInterface(child.stderr)) {
    const address = /ws:\/\/\S+/.exec(line)?.[0];
    if (!address) continue;
    setImmediate(() => child.stderr.resume());
    const browser = await chromium.connectOverCDP(address, { isLocal: true });
    const page = browser.contexts()[0]?.pages()[0] ?? (await browser.newPage());
    return { browser, page, kill };
  }
  throw new Error('Chromium did not start');
}
