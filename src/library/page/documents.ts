// Shared with the page: refer's options and commands, and the jobs that run it.

export { REFER_OPTIONS } from '../../commands/refer/options.ts';
export { COMMANDS } from '../../core/refer/commands/r1-commands.ts';
export { splitCommands } from '../../core/refer/commands/syntax.ts';
export { parseCitation } from '../../core/refer/document/reader.ts';
export { DIALECTS } from '../../core/refer/settings.ts';
export { exportStem, roffName, shortfallOf } from '../documents/exports.ts';
export { inStyle, optionsText, plainJob, planOf, proofStyle, withFlag } from '../documents/job.ts';
export { JOBS_SETTING, jobFor, jobsIn, withJob } from '../documents/saved-jobs.ts';
