/** What stands between a citation's `.[` and `.]` lines. */
export interface CitationBody {
  /** Those of `#`, `[` and `]` that it has. */
  flags: string;
  /** The keywords, on one line. */
  query: string;
  /** The lines from the first that starts with `%`. */
  fields: string;
}

/** One line of keywords, which is nearly every citation. */
const USUAL = /^\w[^\n]*\S\n$/;
const FLAGS = /^[#[\]\s]*/;

export function isListRequest(body: string): boolean {
  return body.includes('$') && body.trim() === '$LIST$';
}

export function parseCitation(body: string): CitationBody {
  if (USUAL.test(body)) return { flags: '', query: body.slice(0, -1), fields: '' };
  const percent = body.startsWith('%') ? 0 : body.indexOf('\n%') + 1 || body.length;
  const head = body.slice(0, percent);
  const lead = FLAGS.exec(head)?.[0] ?? '';
  return {
    flags: ['#', '[', ']'].filter((flag) => lead.includes(flag)).join(''),
    query: head.slice(lead.length).trim().replaceAll('\n', ' '),
    fields: body.slice(percent),
  };
}
