#!/usr/bin/env bash
# Installs the package outside the checkout, from `npm pack` and from a git URL (so: HEAD), and uses each copy.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

expect() {
  [ "$2" = "$3" ] || { printf '%s: expected "%s", got "%s"\n' "$1" "$2" "$3" >&2; exit 1; }
  echo "ok: $1"
}

check_install() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "type": "module" }' > package.json
  npm install --no-audit --no-fund --loglevel=error "$2"
  local bin=node_modules/.bin/refer-workbench

  printf '%%A Ada Fenwick\n%%T Tide Tables\n%%D 2001\n' > refs
  awk 'BEGIN { for (n = 0; n < 20000; n++) print "See\n.[\nfenwick\n.]" }' > paper
  expect "$1: large output is complete" 20000 "$($bin refer -p refs < paper | { sleep 1; grep -c '^\.ds \[T Tide'; })"
  $bin refer -p refs paper 2> errors | head -1 > /dev/null
  expect "$1: a closed pipe is quiet" '' "$(cat errors)"

  $bin serve --port 0 > address &
  server=$!
  for _ in $(seq 100); do [ -s address ] && break; sleep 0.1; done
  local fetch='fetch(process.argv[1]).then((r) => r.text()).then((t) => console.log(/<title>(.*)</.exec(t)[1]))'
  expect "$1: serve gives the app" 'Refer Workbench' "$(node -e "$fetch" "$(grep -o 'http.*' address)")"
  kill "$server"
  server=

  cat > use.ts <<'PROGRAM'
import { createIndex, parseDatabase, run } from 'refer-workbench';
const refs = '%A Ada Fenwick\n%T Tide Tables\n';
const { output } = await run('refer', ['-p', 'refs'], { files: { refs }, input: 'See\n.[\ntide\n.]\n' });
// @ts-expect-error: the types are real, not `any`
const tag: number = createIndex({ refs }).hunt('fenwick')[0].tag;
console.log(output.includes('.ds [T Tide Tables'), tag, parseDatabase(refs)[0][0].value);
PROGRAM
  "$repository/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  expect "$1: the core imports, with types" 'true refs:0,30 Ada Fenwick' "$(node use.js)"
}

(cd "$repository" && npm pack --loglevel=error --pack-destination "$scratch" > /dev/null)
check_install pack "$scratch"/*.tgz
check_install git "git+file://$repository"
