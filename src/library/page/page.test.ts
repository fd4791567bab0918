import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';

// Biome's rule for restricted imports would refuse types too, which the page may take from anywhere.
test('the page takes values from below only through library/page', () => {
  const sources = readdirSync('src/ui', { recursive: true }).filter((name) =>
    /(?<!\.test)\.tsx?$/.test(name),
  );
  const folders = sources.flatMap((name) => {
    const imports = readFileSync(join('src/ui', name), 'utf8').matchAll(
      /^import \{[^}]*\} from '(\.\.\/[^']+)'/gm,
    );
    return Array.from(imports, ([, path]) => join('src/ui', name, '..', path).split(sep).join('/'));
  });
  const below = folders.filter((path) => !path.startsWith('src/ui/'));
  expect(below.length).toBeGreaterThan(0);
  expect(below.filter((path) => !path.startsWith('src/library/page/'))).toEqual([]);
});
