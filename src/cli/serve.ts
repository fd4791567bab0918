import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Command } from '../commands/command.ts';
import { InputError } from '../core/diagnostic.ts';
import { CONTENT_SECURITY_POLICY } from './policy.ts';
import { serveDirectory } from './server.ts';
import { flush } from './stdio.ts';

// A browser keeps storage by origin, so the port is fixed: on another, the user's library would seem gone.
const DEFAULT_PORT = 7878;
// The page's own policy does not reach its workers, nor forbid framing. A header does both.
const HEADERS = new Map([['content-security-policy', `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`]]);
const OPENERS: Readonly<Record<string, string>> = { darwin: 'open', win32: 'explorer' };

function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    // Without a desktop there is nothing to open, and the address has been printed.
    .on('error', () => {})
    .unref();
}

export const serve: Command = {
  name: 'serve',
  summary: 'Serve the app to this machine alone.',
  operands: '',
  options: [
    { flag: '--port', value: 'N', help: `listen on port N (default ${DEFAULT_PORT}; 0 picks a free one)` },
    { flag: '--open', help: 'also open the app in the browser' },
  ],
  async run(args, context) {
    const wanted = args.integer('--port', 0, 65535) ?? DEFAULT_PORT;
    const root = fileURLToPath(new URL('../app/', import.meta.url));
    if (!existsSync(root)) throw new InputError('not-built', "the app is not built; run 'npm run build'");
    const { url } = await serveDirectory(root, wanted, HEADERS).catch(
      ({ code, message }: NodeJS.ErrnoException) => {
        const cause =
          code === 'EADDRINUSE' ? 'it is in use, perhaps by this app; --port picks another' : message;
        throw new InputError('cannot-listen', `cannot listen on port ${wanted}: ${cause}`);
      },
    );
    context.write(`Refer Workbench is at ${url}\n`);
    flush();
    if (args.has('--open') && process.stdout.isTTY) openBrowser(url);
    return 0;
  },
};
