const DOI_LINK = /^(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\//i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The DOI that a field holds, bare, labelled or as a link; undefined if it holds none. */
export function doiOf(text: string): string | undefined {
  const bare = /^https?:|^(?:dx\.)?doi\.org/i.test(text) ? decoded(text.replace(DOI_LINK, '')) : text;
  return /^(?:doi:? ?)?(?:https?:\/\/(?:dx\.)?doi\.org\/)?(10\.\d{4,9}(?:\.\d+)*\/\S+)(?: \[doi\])?$/i.exec(
    bare,
  )?.[1];
}

export function doiLink(doi: string): string {
  return `https://doi.org/${doi.replace(/[%#?"]/g, encodeURIComponent)}`;
}

export function isLink(text: string): boolean {
  return /^(?:(?:https?|ftp):\/\/|www\.)\S+$/i.test(text);
}
