import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const SHELL = 'chromium-headless-shell';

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
function ensureChromium(): string {
  if (!findChromium() && existsSync('/etc/debian_version')) {
    const apt = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'apt-get', '-qq'];
    if (run(...apt, 'update')) run(...apt, 'install', '-y', '--no-install-recommends', 'chromium', SHELL);
  }
  if (!findChromium()) run('npx', 'playwright', 'install', 'chromium');
  const found = findChromium();
  if (!found) throw new Error('Chromium could not be installed. Install it, or set CHROMIUM_PATH.');
  return found;
}

/** Without these, Chromium calls home at every start. */
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
];

/** More calls home, and the address bar's two hidden pages, which cost each new window as much as the app does. */
const UNWANTED_FEATURES =
  'AimEnabled,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,WebUIOmniboxAimPopup,WebUIOmniboxPopup';

interface Launch {
  executablePath: string;
  args: string[];
}

/** The browser as users have it, with profiles and installed apps. */
export function wholeChromium(): Launch {
  const args = [...QUIET, '--disable-gpu', `--disable-features=${UNWANTED_FEATURES}`];
  return { executablePath: ensureChromium(), args };
}

/** The same engine with no windows around it, where that is installed: a page opens in two thirds of the time. */
export function quickChromium(): Launch {
  const whole = wholeChromium();
  const shell = !process.env.CHROMIUM_PATH && onPath(SHELL);
  return shell ? { executablePath: shell, args: [...QUIET, '--disable-gpu'] } : whole;
}
