// Lists the licences of the packages in the app. Vite's own list leaves out those that only a worker uses.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

function entryOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`## ${name} - ${version} (${license})`, ...texts].join('\n\n');
}

/** `collect` goes into every bundle's build, and `emit` into the page's, which ends last. */
export function licenseList(fileName: string): { collect: Plugin; emit: Plugin } {
  const folders = new Set<string>();
  return {
    collect: {
      name: 'collect-licenses',
      renderChunk(_, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = /^[^\0].*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
          if (folder) folders.add(folder);
        }
      },
    },
    emit: {
      name: 'emit-licenses',
      generateBundle() {
        const entries = [...folders].sort().map(entryOf);
        const source = `# Licenses\n\nRefer Workbench bundles these packages.\n\n${entries.join('\n\n')}\n`;
        this.emitFile({ type: 'asset', fileName, source });
      },
    },
  };
}
