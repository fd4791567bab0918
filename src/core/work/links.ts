const DOI = /^10\.\d{4,9}(?:\.\d+)*\/\S+$/;
/** A label or the resolver's address, also behind a library's proxy. Exporters often write two. */
const PREFIX = /^(?:doi[: ] ?|(?:https?:\/\/)?(?:dx[.-]|www\.)?doi[.-]org[\w.:-]*\/){1,3}/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The DOI that a field holds, bare, labelled or as a link; undefined if it holds none. */
export function doiOf(text: string): string | undefined {
  if (!text.includes('10.')) return undefined;
  if (DOI.test(text)) return text;
  const prefix = PREFIX.exec(text)?.[0] ?? '';
  const rest = text.slice(prefix.length).replace(/ \[doi\]$/, '');
  const doi = prefix.includes('/') ? decoded(rest) : rest;
  return DOI.test(doi) ? doi : undefined;
}

export function doiLink(doi: string): string {
  return `https://doi.org/${doi.replace(/[%#?"]/g, encodeURIComponent)}`;
}

export function isLink(text: string): boolean {
  return /^(?:(?:https?|ftp):\/\/|www\.)\S+$/i.test(text);
}
