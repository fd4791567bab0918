import type { SearchSettings } from '../../core/index/database.ts';
import { findCitation } from '../../core/index/hunt/citation.ts';
import { Query } from '../../core/index/words/query.ts';
import { readWords } from '../../core/index/words/words.ts';
import { cached } from '../../core/lists.ts';
import type { Citation, Extent, Problem } from '../../core/refer/job.ts';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import type { Run } from './run.ts';

/** A problem whose `file`, `line` and `extent` are those of a file in the library, whatever `.lf` lines say. */
export interface PlacedProblem extends Problem {
  /** The keywords of a citation that other keywords would mend. */
  query?: string;
}

const MENDED_BY_KEYWORDS = ['unresolved-citation', 'ambiguous-citation', 'wider-match'];

/** GNU refer reads `Möller` as `M` and `ller`, and so finds it where the record is spelled alike. */
function isMissedByGnu({ query, rule, record }: Citation, search: SearchSettings): boolean {
  if (rule === undefined || rule === 'ascii') return false;
  return !new Query(readWords(query).ascii.join(' '), search).matches('ascii', encodeUtf8(record));
}

function widerMatch({ file, line, lastLine, query, rule }: Citation): Problem {
  const how = rule === 'folded' ? 'with accents set aside' : 'with escapes and all alphabets read as letters';
  const message = `GNU refer would miss '${query}': it is found only ${how}`;
  return { severity: 'note', code: 'wider-match', message, extent: { file, line, lastLine } };
}

/** Where else in the library the keywords find a work, as the end of a message; empty if nowhere. */
function matchElsewhere({ result, everything }: Run, query: string): string {
  const { databases, search } = result.searched();
  const searched = new Set(databases.flatMap(({ files }) => files));
  if (everything.files.every((file) => searched.has(file))) return '';
  const [hit] = findCitation([everything], query, search, 1).hits;
  if (!hit || searched.has(hit.file)) return '';
  return `: the paper searches only the databases that it names, but ${hit.file} has a match`;
}

const placeOf = ({ file, line }: Extent): string => `${line} ${file}`;

/**
 * A citation that is still being typed swallows the text after it. Only its first line is marked, and that the
 * swallowed text finds nothing is no news.
 */
function confineUnclosed(problems: readonly Problem[]): Problem[] {
  const places = new Set(
    problems.flatMap(({ code, extent }) => (code === 'unclosed-citation' && extent ? placeOf(extent) : [])),
  );
  return problems.flatMap((problem) => {
    const { code, extent } = problem;
    if (!extent || !places.has(placeOf(extent))) return problem;
    return code === 'unresolved-citation' ? [] : { ...problem, extent: { ...extent, lastLine: extent.line } };
  });
}

/** What refer said of a run, and a note on each citation that GNU refer would miss, in the order of the text. */
export function problemsOf(run: Run): PlacedProblem[] {
  const { result, plan, fileOf } = run;
  const queries = new Map(result.citations.map((citation) => [placeOf(citation), citation.query]));
  const { search } = result.searched();
  const notes = result.citations.filter((citation) => isMissedByGnu(citation, search)).map(widerMatch);
  const files = new Map<string, string>();
  const placed = confineUnclosed(result.diagnostics)
    .concat(notes)
    .map((problem): PlacedProblem => {
      const { extent, code } = problem;
      if (!extent) return problem;
      const file = cached(files, extent.file, () => fileOf(extent.file));
      const query = MENDED_BY_KEYWORDS.includes(code) ? queries.get(placeOf(extent)) : undefined;
      // The page shows the candidates as buttons.
      let message = query ? problem.message.replace(/: \(1\) .*/, '') : problem.message;
      if (query && code === 'unresolved-citation') message += matchElsewhere(run, query);
      return { ...problem, message, file, line: extent.line, extent: { ...extent, file }, query };
    });
  const ranks = new Map(plan.operands.map(({ file }, at) => [file, at]));
  const rankOf = ({ extent }: Problem): number => (extent ? (ranks.get(extent.file) ?? -1) : -2);
  return placed.sort((a, b) => rankOf(a) - rankOf(b) || (a.line ?? 0) - (b.line ?? 0));
}
