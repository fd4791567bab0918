import { diagnosticOf } from '../../core/diagnostic.ts';
import type { Context } from '../command.ts';
import { tidyPath } from './paths.ts';
import { readFiles, type TextFile } from './sources.ts';
import { withReport } from './status.ts';

const HIDDEN_OR_INDEX = /^\.|\.i[a-dm]?$/;

/** The files below a directory. `above` describes the directories that lead to it. */
function* filesWithin(directory: string, above: readonly string[], context: Context): Generator<string> {
  const { files } = context;
  const names = files.list(directory);
  // A link back to a directory above shows as one with the same time and contents.
  const description = `${files.info(directory)?.modified}/${names.join('/')}`;
  if (above.includes(description) && !context.library) return;
  for (const name of names.filter((each) => !HIDDEN_OR_INDEX.test(each))) {
    const path = tidyPath(`${directory}/${name}`);
    const info = files.info(path);
    try {
      if (info?.isDirectory) yield* filesWithin(path, [...above, description], context);
      // Pipes and devices have no size either.
      else if (info?.size) yield path;
    } catch (error) {
      context.report(diagnosticOf(error));
    }
  }
}

/** The named files, and the text files below the named directories but for hidden ones and indexes. */
export function textFilesAt(paths: readonly string[], context: Context): TextFile[] {
  const quiet = withReport(context, (diagnostic) => {
    if (diagnostic.severity === 'error' && diagnostic.code !== 'binary-file') context.report(diagnostic);
  });
  const found = paths.flatMap((path) =>
    path === '.' || context.files.info(path)?.isDirectory
      ? readFiles([...filesWithin(path, [], context)], true, quiet)
      : readFiles([tidyPath(path)], true, context),
  );
  return [...new Map(found.map((file) => [file.path, file])).values()];
}
