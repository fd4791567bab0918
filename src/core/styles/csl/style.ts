// Turns the name of a style, or of its file, into all that the engine needs.

import { type Diagnostic, diagnosticOf, InputError } from '../../diagnostic.ts';
import type { Catalogue } from './catalogue.ts';
import { checkStyle } from './check.ts';
import { nearStyles } from './find.ts';
import { childOf, childrenOf, type Element, elementsIn, parseXml } from './xml.ts';

/** Plain data, so that it can be sent to another thread. */
export interface CslStyle {
  /** What diagnostics call it. */
  name: string;
  root: Element;
  /** A tag such as `de-DE`, for which `locales` has terms. */
  language: string;
  locales: Record<string, Element>;
}

/** Where styles come from. */
export interface StyleSources {
  catalogue: Catalogue;
  /** The clean text of one of the user's files; undefined if there is no such file. */
  readFile(name: string): string | undefined;
}

const USUAL_LANGUAGE = 'en-US';
const MOST_SUGGESTIONS = 5;

async function unknownStyle(name: string, catalogue: Catalogue): Promise<string> {
  const near = nearStyles((await catalogue.index()).styles, name.replace(/.*\//, ''));
  const names = near.slice(0, MOST_SUGGESTIONS).map((style) => style.name);
  return names.length > 0 ? `; near it in the catalogue: ${names.join(', ')}` : '';
}

function parseStyle(text: string, file: string): Element {
  const root = parseXml(text, file);
  if (root.name === 'style') return root;
  const message = `this is no CSL style: it starts with <${root.name}>, not <style>`;
  throw new InputError('bad-csl', message, { file, line: root.line });
}

/** The link by which a dependent style names its parent. Any other style is checked. */
function parentLink(root: Element, file: string): Element | undefined {
  const link = childrenOf(childOf(root, 'info'), 'link').find(
    ({ attrs }) => attrs.rel === 'independent-parent',
  );
  if (link && !childOf(root, 'citation')) return link;
  checkStyle(root, file);
  return undefined;
}

/** What is wrong with a style's file, as far as can be told without its parent. */
export function faultsOf(text: string, file: string): Diagnostic[] {
  try {
    parentLink(parseStyle(text, file), file);
    return [];
  } catch (error) {
    return [{ ...diagnosticOf(error), severity: 'warning' }];
  }
}

function beside(file: string, name: string): string {
  return file.replace(/[^/]*$/, () => name);
}

/** The style that does the work: the file's own, or the parent that it names, from beside it or from the catalogue. */
async function independent(root: Element, file: string, sources: StyleSources): Promise<Element> {
  const link = parentLink(root, file);
  if (!link) return root;
  const parent = (link.attrs.href ?? '').replace(/.*[/\\]|\.csl$/g, '');
  const parentFile = beside(file, `${parent}.csl`);
  const text = sources.readFile(parentFile);
  const found = text === undefined ? await sources.catalogue.style(parent) : parseStyle(text, parentFile);
  if (!found) {
    const message = `this style depends on '${parent}', which is not in the catalogue; put ${parent}.csl beside it`;
    throw new InputError('unknown-style', message, { file, line: link.line });
  }
  if (text !== undefined) checkStyle(found, parentFile);
  return found;
}

/** The known tag that is nearest: `de-DE` for `de`, `de_de` and `de-LU`. */
function nearestTag(wanted: string, tags: readonly string[]): string | undefined {
  const lower = wanted.toLowerCase().replace('_', '-');
  const languageOf = (tag: string): string => tag.replace(/-.*/, '');
  return (
    tags.find((tag) => tag.toLowerCase() === lower) ??
    tags.find((tag) => languageOf(tag) === languageOf(lower))
  );
}

/** The locales of a language and of any that the style names. A `locales-TAG.xml` beside its file comes first. */
async function localesFor(
  { root, language }: Pick<CslStyle, 'root' | 'language'>,
  file: string | undefined,
  { catalogue, readFile }: StyleSources,
): Promise<CslStyle['locales']> {
  const tags = Object.keys((await catalogue.index()).locales);
  const named = Array.from(elementsIn(root)).flatMap(({ attrs }) => attrs.locale?.split(' ') ?? []);
  const withDialects = [language, ...named].flatMap((tag) => [tag, tag.replace(/-.*/, '')]);
  const locales: CslStyle['locales'] = {};
  for (const tag of new Set(withDialects.flatMap((wanted) => nearestTag(wanted, tags) ?? []))) {
    const own = file && beside(file, `locales-${tag}.xml`);
    const text = own && readFile(own);
    const locale = own && text ? parseXml(text, own) : await catalogue.locale(tag);
    if (locale) locales[tag] = locale;
  }
  return locales;
}

/** `name` is a file, or else a style of the catalogue. Rejects with an `InputError`. */
export async function loadStyle(
  name: string,
  locale: string | undefined,
  sources: StyleSources,
): Promise<CslStyle> {
  const { catalogue } = sources;
  const text = sources.readFile(name);
  const isFile = text !== undefined;
  const given = isFile ? parseStyle(text, name) : await catalogue.style(name.toLowerCase());
  if (!given) {
    const message = `there is no style or file '${name}'${await unknownStyle(name, catalogue)}`;
    throw new InputError('unknown-style', message);
  }
  const root = isFile ? await independent(given, name, sources) : given;
  const tags = Object.keys((await catalogue.index()).locales);
  const wanted = locale ?? given.attrs['default-locale'] ?? root.attrs['default-locale'] ?? USUAL_LANGUAGE;
  const known = nearestTag(wanted, tags);
  if (!known && locale !== undefined) {
    throw new InputError(
      'unknown-locale',
      `there is no locale '${locale}'; there are ${tags.toSorted().join(', ')}`,
    );
  }
  const language = known ?? USUAL_LANGUAGE;
  const locales = await localesFor({ root, language }, isFile ? name : undefined, sources);
  return { name, root, language, locales };
}

/** Whether its citations are footnotes. */
export function isNoteStyle({ root }: CslStyle): boolean {
  return root.attrs.class === 'note';
}

/** The style without its order, which takes nearly all of the time to start a large one. */
export function unsorted(style: CslStyle): CslStyle {
  const without = (part: Element | string): Element | string =>
    typeof part === 'string'
      ? part
      : { ...part, children: childrenOf(part).filter(({ name }) => name !== 'sort') };
  return { ...style, root: { ...style.root, children: style.root.children.map(without) } };
}

/** How the style lays out its list. */
export function layoutOf({ root }: CslStyle): {
  hasBibliography: boolean;
  hangs: boolean;
  isSorted: boolean;
} {
  const bibliography = childOf(root, 'bibliography');
  const [key] = childrenOf(childOf(bibliography, 'sort'));
  return {
    hasBibliography: bibliography !== undefined,
    hangs: bibliography?.attrs['hanging-indent'] === 'true',
    isSorted: key !== undefined && key.attrs.variable !== 'citation-number',
  };
}
