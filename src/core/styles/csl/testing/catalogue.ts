import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { catalogueFolder } from '../../../../../scripts/csl-catalogue.ts';

export const readCatalogue = (file) => readFile(join(catalogueFolder(), file));
