// Measures how much of a file comes back after `convert` to refer and `convert` to the file's own format.
// usage: node scripts/round-trip.js [--show N] [--to FORMAT] FILE[+FILE...]...   (after npm run build:cli)
// Files joined by + are converted together. Neither side is read by our own readers: BibTeX goes through
// @retorquere/bibtex-parser, which resolves strings and accents and keeps name parts and protecting braces.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { parse } from '@retorquere/bibtex-parser';

const BIN = new URL('../dist/cli/main.js', import.meta.url).pathname;
const GOAL = 0.995;

const convert = (args, input) =>
  execFileSync(process.execPath, [BIN, 'convert', ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
  });

const squeezed = (text) =>
  text
    .replace(/ı(?=\p{M})/gu, 'i')
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/ ?([-–,;]) ?/g, '$1')
    .trim();

/** A value as text, with its keys in order. */
const textOf = (value) =>
  JSON.stringify(value, (_, each) => {
    if (typeof each === 'string') return squeezed(each);
    const isObject = each && typeof each === 'object' && !Array.isArray(each);
    return isObject
      ? Object.fromEntries(
          Object.entries(each)
            .filter(([, part]) => part !== '')
            .sort(),
        )
      : each;
  });

function bibtexEntries(text) {
  const options = {
    sentenceCase: false,
    caseProtection: 'strict',
    unsupported: 'ignore',
    applyCrossRef: false,
  };
  const read = (more) => parse(text, { ...options, ...more }).entries.filter(({ type }) => type !== 'xdata');
  // The parser marks what braces protect only when it changes the case of the rest.
  // It takes some seconds for each megabyte of TeX, so here it is given only the titles.
  const cased = read({ sentenceCase: true, verbatimFields: [/^(?!title$)/] });
  return read().map(({ type, key, fields }, at) => ({
    type: type.toLowerCase(),
    fields: { ...fields, '(key)': key },
    casedTitle: textOf(cased[at].fields.title ?? ''),
  }));
}

function taggedEntries(text, tagLine, typeTag) {
  const entries = [];
  let values;
  for (const line of text.split(/\r?\n/)) {
    const [, tag, value] = tagLine.exec(line) ?? [];
    if (tag === typeTag) entries.push({ type: value.trim(), fields: {} });
    else if (tag && tag !== 'ER' && entries.length > 0) {
      values = entries.at(-1).fields[tag] ?? [];
      entries.at(-1).fields[tag] = values;
      values.push(value);
    } else if (!tag && values) values.push(`${values.pop()} ${line}`);
  }
  return entries;
}

const FORMATS = [
  ['csl', /^\s*\[\s*\{/, (text) => JSON.parse(text).map(({ type, ...fields }) => ({ type, fields }))],
  ['ris', /^TY {2}-/m, (text) => taggedEntries(text, /^([A-Z][A-Z\d]) {2}-(.*)/, 'TY')],
  ['enw', /^%0 /m, (text) => taggedEntries(text, /^(%\S)(?= |$)(.*)/, '%0')],
  ['bibtex', /^\s*@\w+\s*[{(]/m, bibtexEntries],
];

function measure(files, { show, to }) {
  const text = files.map((file) => readFileSync(file, 'utf8').replace(/^\ufeff/, '')).join('\n');
  const [format, , entriesOf] = FORMATS.find(([, pattern]) => pattern.test(text)) ?? [];
  if (!format) throw new Error(`${files} is in no format that is both read and written`);
  const before = entriesOf(text);
  const after = entriesOf(convert(['--from', 'refer', '--to', to ?? format], convert(files)));
  const counts = { fields: [0, 0], types: [0, 0], 'protected titles': [0, 0] };
  const faults = [];
  let added = 0;
  const count = (what, isEqual) => {
    counts[what][0] += Number(isEqual);
    counts[what][1]++;
  };
  // The other parser passes over entries that it cannot read, so its entries are paired by key.
  // Those that it gives one key, as when it cuts `de Vries2020` at the blank, are paired in order.
  const byKey = new Map();
  for (const entry of after)
    byKey.set(entry.fields['(key)'], [...(byKey.get(entry.fields['(key)']) ?? []), entry]);
  before.forEach(({ type, fields, casedTitle }, at) => {
    const key = fields['(key)'];
    const back = (key ? (byKey.get(key)?.shift() ?? byKey.get(`${key}-2`)?.shift()) : after[at]) ?? {
      fields: {},
    };
    count('types', type === back.type);
    if (type !== back.type) faults.push(`${key ?? at + 1}: type ${type} came back as ${back.type}`);
    if (casedTitle?.includes('nocase')) {
      count('protected titles', casedTitle === back.casedTitle);
      if (casedTitle !== back.casedTitle)
        faults.push(`${key}: protected title\n  < ${casedTitle}\n  > ${back.casedTitle}`);
    }
    for (const [name, value] of Object.entries(fields)) {
      const [was, is] = [textOf(value), textOf(back.fields[name])];
      count('fields', was === is);
      if (was === is) continue;
      const start = Math.max(0, [...was].findIndex((char, index) => char !== is?.[index]) - 30);
      faults.push(
        `${key ?? at + 1}: ${name}\n  < ${was.slice(start, start + 100)}\n  > ${is?.slice(start, start + 100)}`,
      );
    }
    added += Object.keys(back.fields).filter((name) => !(name in fields)).length;
  });
  const measured = Object.entries(counts).filter(([, [, all]]) => all > 0);
  const shares = measured.map(
    ([what, [equal, all]]) => `${what} ${equal}/${all} (${((100 * equal) / all).toFixed(2)}%)`,
  );
  console.log(`${files.join('+')}: ${shares.join(', ')}; ${added} fields added`);
  for (const fault of faults.slice(0, Number(show))) console.log(fault);
  return measured.every(([, [equal, all]]) => equal >= all * GOAL);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { show: { type: 'string', default: '0' }, to: { type: 'string' } },
});
const results = positionals.map((files) => measure(files.split('+'), values));
process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
