import type { Database } from '../core/index/database.ts';
import { scanDatabase } from '../core/index/scan-database.ts';
import type { Context } from './command.ts';
import { readUtf8 } from './read.ts';

/** The database that a user names. Throws an `InputError` if it cannot be read. */
export function openDatabase(name: string, context: Context): Database {
  return context.library?.named(name) ?? scanDatabase(name, readUtf8(name, context));
}
