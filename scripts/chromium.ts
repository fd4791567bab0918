import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The first of some programs that is on PATH. */
export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser named by CHROMIUM_PATH, or one on PATH, or Playwright's own download. */
function findChromium(): string | undefined {
  return process.env.CHROMIUM_PATH || (onPath(...NAMES) ?? [chromium.executablePath()].find(existsSync));
}

function run(...[program = '', ...args]: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(program, args, { stdio: 'inherit', env }).status === 0;
}

/** Finds Chromium, or else installs it: Debian's package where that needs no password, or Playwright's download. */
export function ensureChromium(): string {
  if (!findChromium() && existsSync('/etc/debian_version')) {
    const apt = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'apt-get', '-qq'];
    if (run(...apt, 'update')) run(...apt, 'install', '-y', '--no-install-recommends', 'chromium');
  }
  if (!findChromium()) run('npx', 'playwright', 'install', 'chromium');
  const found = findChromium();
  if (!found) throw new Error('Chromium could not be installed. Install it, or set CHROMIUM_PATH.');
  return found;
}

/** Without these, Chromium calls home at every start. */
export const CHROMIUM_ARGS: string[] = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
];
