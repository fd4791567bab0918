/**
 * A PDF whose pages are lists of `[size, y, text, x]`, in Helvetica on US Letter. An `x` of 'margin' turns the text up
 * the left margin. `info` is the information dictionary.
 */
export function pdfOf(pages, { info = {}, isLocked = false } = {}) {
  const string = (text) => `(${text.replace(/[\\()]/g, '\\$&')})`;
  const draw = ([size, y, text, x = 72]) =>
    `BT /F ${size} Tf ${x === 'margin' ? '0 1 -1 0 32' : `1 0 0 1 ${x}`} ${y} Tm ${string(text)} Tj ET`;
  const font = '<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>>>';
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, n) => `${4 + 2 * n} 0 R`).join(' ')}]>>`,
    `<<${Object.entries(info)
      .map(([name, value]) => `/${name}${string(value)}`)
      .join('')}>>`,
    ...pages.flatMap((lines, n) => {
      const content = lines.map(draw).join('\n');
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources${font}/Contents ${5 + 2 * n} 0 R>>`,
        `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, n) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${n + 1} 0 obj\n${object}\nendobj\n`;
  });
  const hash = `<${'5a'.repeat(32)}>`;
  const lock = isLocked ? `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${hash}/U${hash}>>` : '';
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R/Info 3 0 R${lock}>>`;
  return Buffer.from(`${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`, 'latin1');
}
