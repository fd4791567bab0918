import { shellWord } from '../../core/text/quote.ts';
import type { Files } from '../command.ts';
import { COMMAND_NAMES, findCommand } from './builtins.ts';
import { type Token, tokenize } from './syntax.ts';

export interface Completion {
  /** The line, with its last word made as long as the choices agree. */
  line: string;
  choices: string[];
}

function sharedStart(words: readonly string[]): string {
  const [first = ''] = words;
  const end = [...first].findIndex(
    (_, at, chars) => !words.every((word) => word.startsWith(chars.slice(0, at + 1).join(''))),
  );
  return end < 0 ? first : [...first].slice(0, end).join('');
}

async function choicesFor(before: readonly Token[], typed: string, files: Files): Promise<string[]> {
  const stage = before.slice(
    before.findLastIndex((token) => 'operator' in token && /^[|;&]/.test(token.operator)) + 1,
  );
  const tool = stage[0] && 'text' in stage[0] ? stage[0].text : undefined;
  if (stage.length === 0 || tool === 'help') return [...COMMAND_NAMES];
  if (typed.startsWith('-')) return (await findCommand(tool ?? ''))?.options.map(({ flag }) => flag) ?? [];
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  return files
    .list(folder || '.')
    .map((name) => folder + name + (files.info(folder + name)?.isDirectory ? '/' : ''));
}

/** Completes the command, flag or file name that `line` ends in. */
export async function complete(line: string, files: Files): Promise<Completion> {
  // With a letter added, the last token is always the word being typed, even an empty one.
  const { tokens } = tokenize(`${line}x`);
  const last = tokens.pop();
  if (!last || 'operator' in last) return { line, choices: [] };
  const typed = last.text.slice(0, -1);
  const choices = (await choicesFor(tokens, typed, files))
    .filter((choice) => choice.startsWith(typed))
    .sort();
  const shared = sharedStart(choices);
  const isWhole = choices.length === 1 && !shared.endsWith('/');
  if (!isWhole && shared.length <= typed.length) return { line, choices };
  return { line: line.slice(0, last.start) + shellWord(shared) + (isWhole ? ' ' : ''), choices };
}
