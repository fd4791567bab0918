import { UsageError } from '../options.ts';

export interface Word {
  /** With its quotes taken off. */
  text: string;
  /** For each UTF-16 unit of `text`, whether it was quoted. */
  quoted: boolean[];
  /** Where it starts in the line. */
  start: number;
}

export type Token = Word | { operator: string; start: number };

export interface Redirection {
  operator: '<' | '>' | '>>' | '2>' | '2>>';
  file: string;
}

/** One tool of a pipeline. */
export interface Stage {
  words: Word[];
  redirections: Redirection[];
  /** `2>&1`: its messages go where its output does. */
  joinsErrors: boolean;
}

export interface Pipeline {
  /** What joins it to the pipeline before. */
  after: ';' | '&&' | '||';
  stages: Stage[];
}

const OPERATOR = /2>&1|2?>>?|<<?|&&?|\|\|?|;/y;
const WORD_END = /[\s<>|&;]/;

function readWord(line: string, start: number): { word: Word; end: number; openQuote: string } {
  const word: Word = { text: '', quoted: [], start };
  let quote = '';
  let at = start;
  for (; at < line.length && (quote || !WORD_END.test(line.charAt(at))); at++) {
    const char = line.charAt(at);
    const next = line.charAt(at + 1);
    const escapes =
      char === '\\' && next !== '' && (quote === '' || (quote === '"' && '"\\$`'.includes(next)));
    if (char === quote) quote = '';
    else if (!quote && (char === '"' || char === "'")) quote = char;
    else {
      word.text += escapes ? line.charAt(++at) : char;
      word.quoted.push(escapes || quote !== '');
    }
  }
  return { word, end: at, openQuote: quote };
}

/** Splits a line as `sh` does, except that `$` and backquotes are plain text. */
export function tokenize(line: string): { tokens: Token[]; openQuote: string } {
  const tokens: Token[] = [];
  for (let at = 0; at < line.length && line[at] !== '#'; ) {
    OPERATOR.lastIndex = at;
    const operator = OPERATOR.exec(line)?.[0];
    if (operator) {
      tokens.push({ operator, start: at });
      at += operator.length;
    } else if (/\s/.test(line.charAt(at))) at++;
    else {
      const { word, end, openQuote } = readWord(line, at);
      tokens.push(word);
      if (openQuote) return { tokens, openQuote };
      at = end;
    }
  }
  return { tokens, openQuote: '' };
}

const newStage = (): Stage => ({ words: [], redirections: [], joinsErrors: false });

/** Throws a `UsageError` for a line that is not well formed. */
export function parseLine(line: string): Pipeline[] {
  const { tokens, openQuote } = tokenize(line);
  if (openQuote) throw new UsageError(`the quote ${openQuote} is not closed`);
  let stage = newStage();
  let pipeline: Pipeline = { after: ';', stages: [stage] };
  const pipelines = [pipeline];
  const rest = tokens.values();
  for (const token of rest) {
    const operator = 'operator' in token ? token.operator : undefined;
    if (operator === undefined) stage.words.push(token as Word);
    else if (operator === '2>&1') stage.joinsErrors = true;
    else if (operator === '&' || operator === '<<') throw new UsageError(`the Console has no '${operator}'`);
    else if (/[<>]/.test(operator)) {
      const target = rest.next().value;
      if (!target || 'operator' in target) throw new UsageError(`a file name must follow '${operator}'`);
      stage.redirections.push({ operator: operator as Redirection['operator'], file: target.text });
    } else {
      if (stage.words.length === 0) throw new UsageError(`a command must come before '${operator}'`);
      stage = newStage();
      if (operator === '|') pipeline.stages.push(stage);
      else {
        pipeline = { after: operator as Pipeline['after'], stages: [stage] };
        pipelines.push(pipeline);
      }
    }
  }
  if (stage.words.length > 0) return pipelines;
  const isBare = pipeline.after === ';' && pipeline.stages.length === 1 && stage.redirections.length === 0;
  if (!isBare) throw new UsageError('a command is missing at the end of the line');
  return pipelines.slice(0, -1);
}
