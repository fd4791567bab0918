// Which names a record may use as strings. To troff a macro is a string too, and `\*[PP]` runs it.

/** For each name that the user's own troff defines, whether it is a string of one line, and no macro. */
export type Definitions = ReadonlyMap<string, boolean>;

/** The macros of -ms, -me, -mm, -mom and -man, as groff's `.pm` lists them, but for those that `INTERNAL` matches. */
const PACKAGE_MACROS = `1C 2C 1c 2c
AB AE AF AI AL ALD AM AP APP APPSK APPX AS AST AT AU AUTHOR AUTOLABEL AUTOLEAD AV AVL B
B1 B2 BD BE BI BIBLIOGRAPHY BL BLANKPAGE BLOCKQUOTE BOLDER BOLDERX BR BS BT BVL BX CAPS CAPTION CAPTIONS CD CENTER
CENTRE CHAPTER CHECK-FOOTER-AND-KEEP CITATION CITE CLOSING CODE COLLATE COLOR COLOUR COLUMNS COMMENT CONDENSE
COPYRIGHT COPYSTYLE COVER COVERS COVERTEXT COVERTITLE CT CW DA DATE DBX DCL DE DEFAULTS DEPRECATED DF DL DOCHEADER
DOCTITLE DOCTYPE DRAFT DRH DROPCAP DRV DS DT EC EDITOR EE EF EH EL EN ENDNOTE ENDNOTES EOL EPIC EPIGRAPH EQ EW EX
EXTEND FAM FAMILY FC FD FE FG FILL FINIS FLEX FLOAT FONT FOOTER FOOTERS FOOTNOTE FP FROM FS FT GE GETHN GETPN GETR
GETST GF GREETING GS H HANG HC HEAD HEADER HEADERS HEADING HI HM HP HU HY HYPHENATE HYPHENATION HYSET I IA IB IBQ IBX
ID IE IF IL ILQ ILX IND INDP INITI INITR IP IQ IR IRQ IRX IS ISODATE ITEM IX JUSTIFY KE KERN KF KS LABEL LABELS LB LC
LD LE LEFT LG LI LIG LIGATURES LINEBREAK LIST LL LO LP LS LT MC MCO MCR MCX ME MISC ML MLA MN MNbottom MNbottom-left
MNbottom-right MNinit MNtop MOVE MR MT MULB MULE MULN NCOL ND NE NEWCOLOR NEWCOLOUR NEWPAGE NEWSLIDE NH NL NS OF OH OK
OP P P1 P2 PAD PADMARKER PAGE PAGELENGTH PAGENUM PAGENUMBER PAGEWIDTH PAGINATE PAGINATION PAPER PARAHEAD PAUSE PD
PDFPIC PE PF PGFORM PGNH PH PIC PM PP PRINT PRINTSTYLE PS PSPIC PT PX QE QP QS QUAD QUAD-ERROR QUOTE R R1 R2 RB RD RE
REF REVISION RF RI RIGHT RL RLD RP RS RT RULE RW S SA SB SC SECTION SETBOLDER SETR SETSLANT SG SH SH-NO-TAG SHIM
SILENT SIZE SIZESPECS SK SM SMALLCAPS SMARTQUOTES SOURCES SP SPACE SS ST START SUBHEAD SUBSUBHEAD SUBTITLE SY TA TAB
TABSET TB TC TE TERMINATE TH TI TITLE TL TM TN TO TOC TP TQ TRANSITION TRAP TRAPS TS TYPEWRITER UC UE UL ULX UNDERLINE
UNDERSCORE UNDERSCORE2 UR VERBOFF VERBON VL VM WA WC WE WS XA XCOLOR XCOLOUR XE XP XS YS ac ar b ba bc bi bl bp bu bx
debug debug-all ef eh ep fam fo get-label-type have-adjust he hl hx i ip ix ll lo lp m1 m2 m3 m4 n1 n2 nP ne nm np of
oh output-float pa pd po pp print-label q r rb re ro set-an-margin set-defaults set-inline-specs sh sk sm style sx sz
th tp u uh xp xp-html`;
const packageMacros = new Set(PACKAGE_MACROS.split(/\s/));

/** The packages' and the styles' own workings. */
const INTERNAL = /^(?:ref-|proof|pdf|an-|ps-|DEVTAG)|^[A-Z\d]*_[A-Z\d_]*$|.[^\w-]|[^\w-]./;
const DEFINITION =
  /(?:^|[ \t{])[.'][ \t]*(?:do )?(ds|as|de|am|di|da|als|rn|so)1?[ \t]+([^\s\\]+)(?:[ \t]+([^\s\\]+))?/gm;

/** What some troff texts define, and the files that they read by `.so`, as far as `peek` gives them. */
export function definitionsIn(
  texts: readonly string[],
  peek: (file: string) => string | undefined = () => undefined,
): Definitions {
  const definitions = new Map<string, boolean>();
  const files = new Set<string>();
  const queue = [...texts];
  for (const text of queue) {
    for (const [, request, name = '', second = ''] of text.matchAll(DEFINITION)) {
      if (request === 'so') {
        if (!files.has(name)) queue.push(peek(name) ?? '');
        files.add(name);
      } else if (request === 'ds') definitions.set(name, definitions.get(name) ?? true);
      else if (request === 'als') definitions.set(name, isTextString(second, definitions));
      else if (request === 'rn') definitions.set(second, isTextString(name, definitions));
      else if (request !== 'as') definitions.set(name, false);
    }
  }
  return definitions;
}

/** Whether `\*[name]` gives text. One that is defined nowhere in sight may be in a file that only groff is given. */
export function isTextString(name: string, definitions: Definitions): boolean {
  // The styles join names with ref-sep. Their other strings, like the fields, hold whatever was printed last.
  if (/^(?:ref-(?!sep$)|[[\]])/.test(name)) return false;
  return definitions.get(name) ?? !(packageMacros.has(name) || INTERNAL.test(name));
}
