import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from '@playwright/test';
import { build } from 'vite';
import { startBrowser } from '../scripts/own-browser.ts';
import { serveDirectory } from '../src/cli/server.ts';
import type { Bench } from './harness.ts';

// A page that has been left would stay in memory, with its worker, and be counted as well.
const FLAGS = ['--js-flags=--expose-gc', '--disable-back-forward-cache'];

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export interface Visit {
  browser: Browser;
  page: Page;
  url: string;
  /** Calls a function of `in-page/probe.ts`. */
  probe<T = number>(name: string, ...args: unknown[]): Promise<T>;
}

export interface Stage {
  site: string;
  /** Runs `work` in a new browser, whose profile is on disk as a user's is. */
  visit<T>(path: string, work: (visit: Visit) => Promise<T>): Promise<T>;
  close(): void;
}

/** Serves the built app, an empty page, and the scripts of `in-page`. */
export async function setStage(bench: Bench): Promise<Stage> {
  const site = mkdtempSync(join(bench.folder, 'site-'));
  cpSync(here('../dist/app'), site, { recursive: true });
  writeFileSync(join(site, 'empty.html'), '<title>empty</title>');
  for (const name of ['probe', 'engines']) {
    const lib = {
      entry: here(`in-page/${name}.ts`),
      name,
      formats: ['iife' as const],
      fileName: () => `${name}.js`,
    };
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'error',
      build: { lib, outDir: site, emptyOutDir: false },
    });
  }
  const { server, url } = await serveDirectory(site, 0);
  return {
    site,
    close: () => server.close(),
    async visit(path, work) {
      const { browser, page, kill } = await startBrowser(mkdtempSync(join(bench.folder, 'profile-')), FLAGS);
      try {
        page.setDefaultTimeout(120_000);
        await page.addInitScript({ path: join(site, 'probe.js') });
        await page.goto(url + path);
        return await work({
          browser,
          page,
          url,
          probe: (name, ...args) => page.evaluate(`probe.${name}(...${JSON.stringify(args)})`),
        });
      } finally {
        await kill();
      }
    },
  };
}
