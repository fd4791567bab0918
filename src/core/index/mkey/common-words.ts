/**
 * The English words that tell references apart least, the most frequent in titles first. Words of one or two
 * letters are too short to be keys anyway, and none here has six, so none shares its key with a longer word.
 */
export const COMMON_WORDS: readonly string[] =
  `the and for with from its are that not how what into via why their
about over can does you your our when who which this these those than then them they there was were has have had
but all any some each both more most much many such other only also very just too own upon onto under after
among along above below since until while where here his her him she out off nor yet been being did could would
shall might must whom whose again ever even every still thus hence per once same few less down`.split(/\s/);
