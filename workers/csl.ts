import { expose } from 'comlink';
import { ListFormatter } from '../src/library/bibliography/list-formatter.ts';

expose(new ListFormatter());
