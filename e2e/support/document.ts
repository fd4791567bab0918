import { addFiles, download, expect, openTab } from './app.ts';
import { button } from './editing.ts';

export const REFS = `%A Ada Fenwick
%T Tide Tables
%I Pier Press
%D 2001

%A Ada Fenwick
%T Salt Roads
%I Pier Press
%D 2001

%A Jo M\\(:oller
%T Buoys of the North
%J Harbour Notes
%D 1987
`;

export const cite = (query) => `.[\n${query}\n.]\n`;

export const source = (page) => page.getByRole('textbox', { name: 'Roff source' });
export const options = (page) => page.getByRole('textbox', { name: 'Options' });
export const proof = (page) => page.getByRole('region', { name: 'Proof' });
export const problems = (page) => page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
export const press = (page, name) => button(page, name).click();

/** Turns from the proof to the processed roff, and gives its region. */
export async function processed(page) {
  await press(page, 'Processed roff');
  return page.getByRole('region', { name: 'Processed roff' });
}

export async function otherFormat(page, name) {
  await press(page, 'Other formats');
  await page.getByRole('menuitem', { name }).click();
}

/** Adds files, and types a paper in the Document tab. */
export async function write(page, text, files = { refs: REFS }) {
  await addFiles(page, files);
  await openTab(page, 'Document');
  await source(page).fill(text);
}

/** Waits until the editor holds this text, which must fit on the screen. */
export function expectSource(page, text) {
  const lines = source(page).locator('.cm-line');
  return expect.poll(async () => (await lines.allTextContents()).join('\n')).toBe(text);
}

export async function exported(page) {
  return (await download(page, () => press(page, 'Export roff'))).text;
}

export async function documentAction(page, name) {
  await press(page, 'File actions');
  await page.getByRole('menuitem', { name }).click();
}
