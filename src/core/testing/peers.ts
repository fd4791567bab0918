import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Whether an outside program is there to compare with. In CI it must be, so that no comparison is skipped. */
export function hasProgram(name) {
  const found = (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));
  if (!found && process.env.REQUIRE_PEERS) throw new Error(`${name} is not installed`);
  return found;
}

/** A path in the folder of real files that may lie beside the checkout; undefined if it is not there. */
export function sharedPath(path) {
  const full = fileURLToPath(new URL(`../../../../shared/${path}`, import.meta.url));
  return existsSync(full) ? full : undefined;
}
