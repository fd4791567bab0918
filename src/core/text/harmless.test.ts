import { expect, test } from 'vitest';
import { activePart, harmless, harmlessLine } from './harmless.ts';
import { definitionsIn } from './strings.ts';

const raw = String.raw;

test.each([
  raw`\fIa\fP \f(CWb\f[] \f2c\f[BI]\F[H]\m[red]`,
  raw`U\s-2NIX\s0 \s12a\s(14b\s[+1.5]c\s'9'`,
  raw`H\d2\uO \v'-.3m'x\v'.3m' \h'-\w'ab'u'\|\^\ \~\0 \l'3m\(em'`,
  raw`\(:o\[u0141]\C'em'\N'65'\o'c\[ah]'\z_a\-\e\&\%\:`,
  raw`Ko\*:ro\*' \*(CA, \*[lmbench] \*Qa\*U \*(d- x\*{2\*}`,
])('%s stays', (troff) => {
  expect(harmless(troff)).toBe(troff);
  expect(activePart(troff)).toBeUndefined();
});

test.each([
  [raw`\.so f`, raw`\e.so f`],
  [raw`\E.so f`, raw`\eE.so f`],
  [raw`\$1.so f`, raw`\e$1.so f`],
  [raw`\*[x].so f`, raw`\&\*[x]\&.so f`],
  ['.so f', raw`\&.so f`],
  [raw`a \X'ps: file f'`, raw`a \eX'ps: file f'`],
  [raw`a \\\\V[HOME]`, raw`a \e\eV[HOME]`],
  [raw`\h'\V[HOME]'`, raw`\eh'\eV[HOME]'`],
  [raw`\f[../f]`, raw`\ef[../f]`],
  [raw`\*[PSPIC f]`, raw`\e*[PSPIC f]`],
  [raw`\*[ref-cut]`, raw`\e*[ref-cut]`],
  [raw`C:\new \!x`, raw`C:\enew \e!x`],
])('%s is reported, and becomes %s', (troff, expected) => {
  expect(harmless(troff)).toBe(expected);
  expect(harmless(expected)).toBe(expected);
  expect(activePart(troff)).toBeDefined();
});

test.each([
  ["'t Veld", raw`\&'t Veld`],
  [raw`\fB .NET`, raw`\fB\& .NET`],
  [raw`M\"uller \" a comment`, raw`M\e"uller `],
  [raw`\[e aa] o\\*: a\, \s1`, raw`é o\*: a\,\& \es1`],
  ['cut\\', 'cut'],
])('%s only becomes %s', (troff, expected) => {
  expect(harmless(troff)).toBe(expected);
  expect(activePart(troff)).toBeUndefined();
});

test("a string is text unless it is a macro, the user's or a package's", () => {
  const files = { defs: '.if t .ds TS Tide Studies\n.so defs\n' };
  const own = definitionsIn(['.so defs\n.de Fig\n..\n.als Pic Fig\n'], (name) => files[name]);
  expect(harmless(raw`a\*(TS b\*[Fig] c\*[Pic] d\*(PP e\*[par@reset] f\*(Zz`, own)).toBe(
    raw`a\*(TS b\e*[Fig] c\e*[Pic] d\e*(PP e\e*[par@reset] f\*(Zz`,
  );
});

test.each([
  ['.sp 2', '.sp 2', false],
  ['.I word', raw`\fIword\fR`, false],
  ['.ft ../f', raw`\&.ft ../f`, true],
  ['.NET is', raw`\&.NET is`, true],
])('the line %s becomes %s', (line, expected, isActive) => {
  expect(harmlessLine(line)).toBe(expected);
  expect(activePart(`a\n${line}`, true) !== undefined).toBe(isActive);
});
