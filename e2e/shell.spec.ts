import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';

// What only the built bin in a real shell can show.

function shell(line) {
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN: resolve('dist/cli/main.js') };
  const script = `rw() { "$NODE" "$MAIN" "$@"; }; ${line}`;
  writeFileSync(test.info().outputPath('refs'), '%T Tide Tables\n');
  return spawnSync('sh', ['-c', script], { cwd: test.info().outputPath(), env, encoding: 'utf8' });
}

test('a closed pipe neither hides an error nor keeps a tool running', () => {
  const statusOf = (line) =>
    shell(`{ ${line}; echo "$?" > status; } | head -c1 > /dev/null; cat status`).stdout;
  shell('{ yes Text. | head -100000; printf ".[\\nnobody\\n.]\\n"; } > long.ms');
  expect(statusOf('rw refer --strict -p refs long.ms')).toBe('1\n');
  expect(statusOf('yes tide | rw lookbib missing refs')).toBe('1\n');
  expect(statusOf('yes tide | rw lookbib refs')).toBe('0\n');
});

test('an index that is copied with its folder answers from the copy', () => {
  shell(
    'mkdir -p a/idx; cp refs a; cd a; rw indxbib -o idx/Ind refs; cd ..; cp -r a b; echo "%T Tide Mills" > b/refs',
  );
  expect(shell('cd b; rw lkbib -p idx/Ind tide')).toMatchObject({ stdout: '%T Tide Mills\n\n', stderr: '' });
});
