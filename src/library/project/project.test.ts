// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Makefiles and scripts

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeUtf8 } from '../../core/text/encoding.ts';
import { detectKind } from '../files/kinds.ts';
import { readProject } from './project.ts';

const CITING = '.PP\nSalt\n.[\nwu\n.]\n';
const FILES = {
  'appendix.ms': '.SH\nAppendix\n',
  'head.ms': '.TL\nSalt\n',
  'paper.ms': CITING + CITING,
  'ch/1.t': CITING,
  'ch/2.t': CITING,
  refs: '%A Li Wu\n%T Salt\n',
  'bib/more.ref': '%A Bo Dale\n%T Reefs\n',
};

function project(files, folder = '') {
  const texts = new Map(Object.entries<string>(files).map(([name, text]) => [folder + name, text]));
  const kinds = new Map([...texts].map(([name, text]) => [name, detectKind(encodeUtf8(text), name)]));
  return readProject({ kinds, text: (name) => texts.get(name) });
}

/** The first paper, its options and its macros, which must be the same wherever the project lies. */
function found(files) {
  const [top, within] = ['', 'my work/'].map((folder) => {
    const { papers, builds } = project({ ...FILES, ...files }, folder);
    const { options, packages } = builds.find(({ job }) => job.document === papers[0])?.job ?? {};
    return [papers[0].slice(folder.length), options, packages?.map((name) => `m${name}`)].join(' | ');
  });
  expect(within).toBe(top);
  return top;
}

const USUAL = 'paper.ms | -e -p refs | ms';
const CHAPTERS = 'ch/1.t | -e -p refs head.ms ch/1.t ch/2.t | ms';

test.each([
  ['o.pdf: paper.ms refs\n\trefer -e -p refs paper.ms | groff -ms -Tpdf > $@', USUAL],
  [
    'D = paper\nF := -e\nF += -p $(B)\nB ?= refs\nF = -e -p ${B}\n$D.pdf: $(D).ms\n\t@refer $F $< |\\\n\t  groff -m s >$@',
    USUAL,
  ],
  [
    'all: paper.pdf\n%.pdf: %.ps\n\tps2pdf $<\n%.ps: %.ms refs\n\t-refer -ep refs $*.ms | tbl | groff -ms > $@',
    USUAL,
  ],
  ['.SUFFIXES: .ms .ps\n.ms.ps:\n\tpreconv $< | refer -e -prefs | troff -ms | dpost >$@', USUAL],
  ['S = $(wildcard *.ms)\nall: $(S:.ms=.pdf)\n%.pdf: %.ms\n\trefer -e -p refs < $< | groff -ms', USUAL],
  [
    'P = $(patsubst %.ms,out/%.pdf,$(shell ls *.ms))\n$(P): out/%.pdf: %.ms | out\n\trefer -e -p refs $^ | groff -ms',
    USUAL,
  ],
  ['o.ps: o.tr\n\tgroff -ms o.tr\no.tr: o.in; refer -e -p refs $? > $@\no.in:\n\ttbl paper.ms > $@', USUAL],
  ['export REFER = refs\no:\n\trefer -e paper.ms | nroff -ms', USUAL],
  ['REFER = refer -e\nREFERFLAGS = -p refs # mine\no:\n\t$(REFER) $(REFERFLAGS) paper.ms | groff -ms', USUAL],
  [
    'ifeq ($(OS),Windows)\nF = -l\nelse ifdef NO\nF = -k\nelse\nF = -e\nendif\no:\n\trefer $F -p refs paper.ms | groff -ms',
    USUAL,
  ],
  ['define run\n\trefer -e -p $(2) $(1) | groff -ms\nendef\no:\n\t$(call run,paper.ms,refs)', USUAL],
  ['o: F += -e\no: p\np:\n    refer $F -p refs paper.ms | groff -ms', USUAL],
  ['all:\n\tfor f in *.ms; do \\\n\t  refer -e -p refs $$f | groff -ms > $${f%.ms}.ps; \\\n\tdone', USUAL],
  [
    'clean:\n\trm -f *.ps\nview: o\no:\n\t(cat head.ms; refer -e -p $(HOME)/refs paper.ms) | groff -ms 2>&1',
    USUAL,
  ],
  [
    'MACROS= -ms\nSRCS= paper.ms\npaper.ps: ${SRCS}\n\t${REFER} -e -p ${.CURDIR}/refs ${.ALLSRC} | ${TBL} | ${ROFF} > ${.TARGET}\n.include <bsd.doc.mk>',
    'paper.ms | -e -p ./refs | ms',
  ],
  ['MACROS= -me\nSRCS= paper.ms\nUSE_REFER=\n.include <bsd.doc.mk>', 'paper.ms |  | me'],
  [
    'S = head.ms \\\n    $(sort $(wildcard ch/*.t))\no: $S\n\tcat $^ | refer -e -p refs | groff -ms',
    CHAPTERS,
  ],
  [
    'S = $(foreach n,1 2,ch/$n.t)\no:\n\tcat head.ms > all\n\tcat $S >> all\n\trefer -e -p refs all | groff -ms',
    CHAPTERS,
  ],
  ['o:\n\tsoelim paper.ms | refer -PS | groff -me', 'paper.ms | -P -S --soelim | me'],
  ['o:\n\tREFER=refs groff -ksRt -Kutf8 -r N=1 -mm -T pdf paper.ms', 'paper.ms | --soelim -p refs | mm'],
  ['R := $(shell which refer 2>&-)\no:\n\t$R -e -p refs paper.ms | groff -ms', USUAL],
  ['o:\n\trefer -e -p refs $(FILE).ms | groff -ms', USUAL],
  ['o:\n\tls *.ms | entr -s "refer -e -p refs paper.ms | groff -ms"', USUAL],
  ['o:\n\tpdfmom -R -k paper.ms > o.pdf', 'paper.ms |  | mom'],
  ['o:\n\tpdfroff -mspdf -R --pdf-output=o.pdf head.ms paper.ms', 'paper.ms | head.ms paper.ms | mspdf'],
  [
    'o: Ind.i\n\trefer -p Ind paper.ms\nInd.i:\n\tindxbib refs bib/more.ref',
    'paper.ms | -p refs -p bib/more.ref | ',
  ],
  ['o:\n\tsortbib bib/*.ref refs > all\n\trefer -p all paper.ms', 'paper.ms | -p bib/more.ref -p refs | '],
  ['o:\n\tcd ch && refer -p ../refs [12].t | groff -mom', 'ch/1.t | -p ../refs 1.t 2.t | mom'],
  ['a:\n\trefer -e ch/2.t\nb:\n\trefer -l paper.ms', 'ch/2.t | -e ch/2.t | '],
  ['a:\n\tgroff -ms appendix.ms\nb:\n\trefer -l paper.ms', 'paper.ms | -l | '],
])('the Makefile %j', (Makefile, expected) => {
  expect(found({ Makefile })).toBe(expected);
});

test.each([
  [
    {
      mkfile:
        'F=-e -p refs\nall:V: paper.ps\n%.ps:D: %.ms\n\trefer $F $stem.ms | troff -ms | lp -dstdout > $target\n',
    },
    USUAL,
  ],
  [
    { mkfile: 'S=head.ms `{ls ch/*.t}\no.ps: $S\n  {cat $prereq} | refer -e -p refs | troff -ms\n' },
    CHAPTERS,
  ],
  [
    { GNUmakefile: 'include config.mk\no:\n\trefer $F paper.ms | groff -ms', 'config.mk': 'F = -e -p refs' },
    USUAL,
  ],
  [
    {
      Makefile: 'o:\n\t./fix < paper.ms | refer -e -p refs | groff -ms',
      fix: '#!/bin/sh\nif x; then sed s/a/b/; else cat; fi',
    },
    USUAL,
  ],
  [
    {
      Makefile: 'o:\n\t./fix < paper.ms | refer -e -p refs | groff -ms',
      fix: '#!/usr/bin/perl\nwhile (<>) { print }',
    },
    USUAL,
  ],
  [{ Makefile: 'o:\n\t./b.sh paper refs', 'b.sh': 'refer -e -p "$2" "$1.ms" | groff -ms' }, USUAL],
  [
    { 'build.sh': '#!/bin/sh\n# It\'s mine\nset -e\nrefer -e -p refs "$1" |\n  groff -ms > "${1%.*}.pdf"' },
    USUAL,
  ],
  [
    {
      build:
        '#!/bin/sh\ncd "$(dirname "$0")"\nb=$(basename "$1" .ms)\nexport REFER=refs\nrefer -e $b.ms | groff -ms',
    },
    USUAL,
  ],
  [
    {
      'bin/go':
        '#!/bin/bash\nf=${1:-paper.ms}\nF=(-e -p refs)\nif [ -f "$f" ]; then\n  refer "${F[@]}" "$f" | groff -ms\nfi',
    },
    USUAL,
  ],
  [
    {
      'c.sh':
        'case "${1##*.}" in\n mom) refer -l "$1" | pdfmom ;;\n me|ms) refer -e -p refs "$1" | groff -ms ;;\nesac',
    },
    USUAL,
  ],
  [
    {
      'c.sh':
        'cat <<END\nrefer -l paper.ms\nEND\nset_it() {\n  refer -e -p refs "$@" | groff -ms\n}\nset_it head.ms ch/{1,2}.t',
    },
    CHAPTERS,
  ],
  [{ 'c.sh': '{ cat head.ms; for f in ch/*; do cat $f; done; } | refer -e -p refs - | groff -ms' }, CHAPTERS],
])('the build %j', (files, expected) => {
  expect(found(files)).toBe(expected);
});

test('a build says where it is, and what could not be taken from it', () => {
  const Makefile = 'A = 1 \\\n 2\no:\n\tdate\n\tsed s/a/b/ paper.ms | refer -dAE -p $(BIB) -e - gone.ms';
  expect(project({ ...FILES, Makefile }).builds).toMatchObject([
    {
      job: { options: '-e' },
      place: { file: 'Makefile', line: 5 },
      missing: ['gone.ms', '$BIB'],
      ignored: ['-dAE', 'sed'],
    },
  ]);
});

test('with no build, the paper has the citations, and is neither included nor made by soelim', () => {
  const files = {
    ...FILES,
    'all.out': `.lf 1 main\n${CITING.repeat(5)}`,
    main: '.so paper.ms\n.so ch/1.t\n',
  };
  expect(project(files)).toMatchObject({ papers: { 0: 'main' }, builds: [] });
});

test.each([
  ['Makefile', 'A = $A $A\no:\n\trefer $A'],
  ['Makefile', `A := refer\n${'A := $A $A\n'.repeat(60)}`],
  ['Makefile', 'include Makefile\n%.a: %.a.a\n\trefer $<\n%.ms.ms: %.ms\n\tcat $<\no: o x.a'],
  ['a.sh', './a.sh; ./a.sh; f() { f; f; }; f; refer'],
  ['a.sh', `refer ${'$('.repeat(5000)}\n${'( '.repeat(5000)}`],
])('a %s that never ends is given up', (name, text) => {
  expect(project({ ...FILES, [name]: text }).papers[0]).toBe('paper.ms');
});

test('no text is too odd to read', () => {
  const part = fc.constantFrom(
    ...'refer groff -p -m -f -- paper.ms %.ms * $ $( ${ ( ) { } ` \' " \\ | ; && > < = : := , # do done for case in esac define ifeq else $1 $@ [ /'.split(
      ' ',
    ),
    ...[' ', ' ', '\n', '\n\t', 'o:\n\t'],
  );
  fc.assert(
    fc.property(
      fc.array(part, { maxLength: 30, size: 'max' }),
      fc.constantFrom('Makefile', 'mkfile', 'a.sh'),
      (parts, name) => {
        expect(project({ ...FILES, [name]: `${parts.join('')}\n# refer` }).papers).toContain('paper.ms');
      },
    ),
    { numRuns: 250 },
  );
});
