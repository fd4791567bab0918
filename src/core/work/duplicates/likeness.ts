/** The rules that say whether two records are one work, and whether that is certain. */

import type { Identity } from './identity.ts';
import type { Reason } from './reasons.ts';
import { areOneContainer, areSpelledAlike, matchTitles, TitleMatch, tellingWords } from './wording.ts';

export interface Likeness {
  reason: Reason;
  /** Nothing speaks against it and enough for it, so that they may be merged unseen. */
  isCertain: boolean;
}

type TextPart = { [Part in keyof Identity]: Identity[Part] extends string ? Part : never }[keyof Identity];

const IDENTIFIERS = ['doi', 'pmid', 'arxiv'] as const;
/** A title of no more words than this, such as `Editorial`, may well be used again elsewhere. */
const GENERIC_WORDS = 2;
/** One of so many words is unlikely to be. */
const LONG_TITLE = 5;
/** How long a preprint may wait for its journal. */
const PREPRINT_YEARS = 3;

const wordCount = ({ title }: Identity): number => tellingWords(title).length;
const isGeneric = (identity: Identity): boolean => wordCount(identity) <= GENERIC_WORDS;

/** Two records, side by side. Each answer is the same whichever comes first. */
class Comparison {
  readonly a: Identity;
  readonly b: Identity;
  readonly title: number;
  /** 0 if either has no year. */
  readonly yearsApart: number;

  constructor(a: Identity, b: Identity) {
    [this.a, this.b] = [a, b];
    this.title = matchTitles(a.title, b.title);
    this.yearsApart = this.knows('year') ? Math.abs(Number(a.year) - Number(b.year)) : 0;
  }

  readonly knows = (part: TextPart): boolean => this.a[part] !== '' && this.b[part] !== '';
  readonly agrees = (part: TextPart): boolean => this.knows(part) && this.a[part] === this.b[part];
  readonly differs = (part: TextPart): boolean => this.knows(part) && this.a[part] !== this.b[part];

  either(test: (one: Identity, other: Identity) => boolean): boolean {
    return test(this.a, this.b) || test(this.b, this.a);
  }

  get hasSameFirstAuthor(): boolean {
    return this.either(({ surnames: [surname] }, { firstName, surnames }) =>
      [...firstName, ...surnames.slice(0, 1)].some((word) => areSpelledAlike(surname ?? '', word)),
    );
  }

  /** The first is the same, or half of them are, as when one list has lost its first name or is out of order. */
  get hasSameAuthors(): boolean {
    const shared = (one: Identity, other: Identity): boolean =>
      one.surnames.length > 1 &&
      2 * one.surnames.filter((name) => other.surnames.includes(name)).length >=
        Math.max(one.surnames.length, 2);
    return this.hasSameFirstAuthor || this.either(shared);
  }

  /** A study group in one record may be its members in the other. */
  get hasOtherAuthors(): boolean {
    const { a, b } = this;
    return (
      a.surnames.length > 0 && b.surnames.length > 0 && a.isByBody === b.isByBody && !this.hasSameAuthors
    );
  }

  get hasSameContainer(): boolean {
    return this.knows('container') && areOneContainer(this.a.container, this.b.container);
  }

  /** Not so if they end alike, or if one has an article's number where the other counts its pages from 1. */
  get hasOtherPages(): boolean {
    const isNumbered = this.either(
      (one, other) => one.firstPage === '1' && one.lastPage !== '' && other.lastPage === '',
    );
    return this.differs('firstPage') && !this.agrees('lastPage') && !(isNumbered && this.agrees('volume'));
  }

  /** They start on one page of one volume. */
  get hasSamePlace(): boolean {
    if (!this.agrees('firstPage')) return false;
    if (this.agrees('volume')) return this.yearsApart <= 1 || this.hasSameContainer;
    return (
      this.agrees('year') &&
      (this.agrees('lastPage')
        ? !this.differs('volume') || this.hasSameContainer
        : this.hasSameContainer && !this.differs('volume'))
    );
  }

  get isPreprintAndPaper(): boolean {
    return this.a.isPreprint !== this.b.isPreprint;
  }
}

/** What no likeness can outweigh. */
function areDistinct(both: Comparison): boolean {
  if ((['chapter', 'edition', 'pmid', 'arxiv'] as const).some(both.differs)) return true;
  // Two DOIs mean two publications, unless they are in the very same place.
  if (both.differs('doi') && !both.isPreprintAndPaper && !both.hasSamePlace) return true;
  return both.a.isNotice !== both.b.isNotice && !both.hasSamePlace;
}

/** The chapters of a book often carry the book's DOI, as do the abstracts of a supplement. */
function isOwnIdentifier(both: Comparison): boolean {
  const { title, hasOtherPages } = both;
  if (title === TitleMatch.otherPart) return false;
  if (!both.either(({ shape }) => shape === 'in-book' || shape === 'book'))
    return title >= TitleMatch.close || !(hasOtherPages || both.hasOtherAuthors);
  if (hasOtherPages) return false;
  if (title >= TitleMatch.respelled) return !(isGeneric(both.a) && both.hasOtherAuthors);
  return title >= TitleMatch.close && (both.agrees('firstPage') || !both.either(({ isInBook }) => isInBook));
}

/** Several abstracts or letters may share a page, so there the titles must be nearer than over a run of pages. */
function sharePages(both: Comparison): boolean {
  if (!both.hasSamePlace || both.hasOtherAuthors) return false;
  const isRun = both.agrees('lastPage') && Number(both.a.lastPage) > Number(both.a.firstPage) + 1;
  if (!both.hasSameAuthors) return both.title >= (isRun ? TitleMatch.close : TitleMatch.respelled);
  if (!isRun) return both.title >= TitleMatch.close;
  // One title may be a translation.
  return (
    both.title >= TitleMatch.loose ||
    (both.a.firstPage !== '1' && both.hasSameFirstAuthor && both.agrees('volume') && both.hasSameContainer)
  );
}

/** Reports of a series, and the drafts of a standard, keep one title. */
function areVersions(both: Comparison): boolean {
  if (both.knows('container') || both.isPreprintAndPaper || both.agrees('url')) return false;
  return (
    both.differs('serial') || (both.differs('url') && (['year', 'month', 'day'] as const).some(both.differs))
  );
}

function shareTitle(both: Comparison): boolean {
  const { a, b, title, hasSameContainer, hasOtherPages, yearsApart } = both;
  const isSameVolume =
    both.agrees('volume') &&
    (hasSameContainer || both.agrees('issue') || (both.agrees('year') && !hasOtherPages));
  if (title < (isSameVolume && !hasOtherPages ? TitleMatch.longer : TitleMatch.respelled)) return false;
  if (both.hasOtherAuthors || areVersions(both)) return false;
  // One number is easily mistyped, and a journal seldom prints an author's long title twice in a year.
  const mayHaveSlip =
    !a.isInBook &&
    !b.isInBook &&
    both.hasSameFirstAuthor &&
    Math.min(wordCount(a), wordCount(b)) >= LONG_TITLE;
  if (both.differs('volume') && !both.agrees('firstPage'))
    return mayHaveSlip && hasSameContainer && both.agrees('year') && !hasOtherPages;
  if (hasOtherPages || (both.differs('issue') && !both.agrees('lastPage')))
    return mayHaveSlip && isSameVolume;
  const isShort = both.either(isGeneric);
  if (!both.hasSameAuthors && !hasSameContainer && (isShort || !both.agrees('year'))) return false;
  if (yearsApart > (isShort && !isSameVolume ? 0 : both.isPreprintAndPaper ? PREPRINT_YEARS : 1))
    return false;
  if (!both.knows('container') || hasSameContainer || isSameVolume) return true;
  // One publication has many names, so another name says little unless the month differs too.
  return !isShort && yearsApart === 0 && (both.agrees('firstPage') || !both.differs('month'));
}

function isCertain(both: Comparison, hasIdentifier: boolean): boolean {
  const { a, b, title } = both;
  const parts = ['doi', 'volume', 'issue', 'firstPage'] as const;
  if (title < TitleMatch.respelled || parts.some(both.differs)) return false;
  if (both.isPreprintAndPaper || a.isNotice !== b.isNotice) return false;
  const hasNoAuthors = a.surnames.length + b.surnames.length === 0;
  if (!both.hasSameFirstAuthor && !hasNoAuthors) return false;
  // The releases of a program or a data set may all carry one DOI.
  if (hasIdentifier && both.knows('container')) return both.yearsApart <= (both.agrees('firstPage') ? 1 : 0);
  if (!both.agrees('year')) return false;
  if (both.hasSamePlace && both.hasSameContainer) return !hasNoAuthors || title === TitleMatch.same;
  // With no pages to go by, all else must be alike.
  const others = ['month', 'day', 'publisher', 'url', 'lastPage'] as const;
  const isAlike =
    title === TitleMatch.same &&
    (['tags', 'edition', 'chapter', 'serial'] as const).every((part) => a[part] === b[part]) &&
    !others.some(both.differs);
  // `Stroke` may be short for `Stroke Research`, and a meeting's abstract has the title of the article that follows it.
  const isOneJournal =
    both.hasSameContainer &&
    a.isAbstract === b.isAbstract &&
    (both.agrees('volume') || tellingWords(a.container).length === tellingWords(b.container).length);
  const isOneSort = both.knows('container')
    ? isOneJournal
    : a.container === b.container &&
      a.volume === b.volume &&
      (a.shape === b.shape || hasIdentifier || both.agrees('url'));
  const isVague = hasNoAuthors || (isGeneric(a) && both.knows('container'));
  return isAlike && isOneSort && (!isVague || hasIdentifier || both.agrees('url') || both.agrees('issue'));
}

/** Whether two records are one work, and what says so. */
export function likenessOf(a: Identity, b: Identity): Likeness | undefined {
  const both = new Comparison(a, b);
  if (areDistinct(both)) return undefined;
  const identifier = IDENTIFIERS.find(both.agrees);
  if (identifier && isOwnIdentifier(both)) return { reason: identifier, isCertain: isCertain(both, true) };
  const reason = sharePages(both) ? 'pages' : shareTitle(both) && 'title';
  return reason ? { reason, isCertain: isCertain(both, false) } : undefined;
}

/** Whether two records that are not alike are known to stand in different places, so that no third can be both. */
export function areElsewhere(a: Identity, b: Identity): boolean {
  const both = new Comparison(a, b);
  const isInOther =
    both.differs('volume') || both.differs('issue') || (both.knows('container') && !both.hasSameContainer);
  return (
    areDistinct(both) ||
    (!both.hasSamePlace && (both.hasOtherPages || isInOther || both.differs('url') || both.yearsApart > 1))
  );
}
