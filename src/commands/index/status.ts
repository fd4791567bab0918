import type { Command, Context } from '../command.ts';

/** The same context, with its diagnostics sent elsewhere. */
export function withReport(context: Context, report: Context['report']): Context {
  return Object.create(context, { report: { value: report } });
}

/** For a tool that goes on past a file it cannot use: its status is 1 if it reported an error on the way. */
export function failingOnErrors(run: Command['run']): Command['run'] {
  return async (args, context) => {
    let hasFailed = false;
    const watched = withReport(context, (diagnostic) => {
      hasFailed ||= diagnostic.severity === 'error';
      context.report(diagnostic);
    });
    const status = await run(args, watched);
    return hasFailed ? 1 : status;
  };
}
