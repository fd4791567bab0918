import type { ReactElement } from 'react';
import { plural } from '../../library/page/text.ts';
import { OutsideLink } from '../app/CslCredit.tsx';
import { Button } from '../components/controls.tsx';
import { goToLine } from '../editor/setup.ts';
import type { DocumentSession } from './document-session.ts';
import { openFile } from './use-open-file.ts';

const MOST_NAMED = 4;

function listOf(names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${plural(names.length - MOST_NAMED, 'other')}` : '';
  return names.slice(0, MOST_NAMED).join(', ') + rest;
}

/** Says what the job took from a Makefile or script, and what it could not. */
export function BuildNote({
  session: { build, job, plan, setJob },
}: {
  session: DocumentSession;
}): ReactElement | null {
  if (!build) return null;
  const { place, missing, ignored } = build;
  const source = (
    <Button className="link" onClick={() => openFile(place.file, (view) => goToLine(view, place.line))}>
      {place.file}, line {place.line}
    </Button>
  );
  if (job.options !== build.job.options) {
    return (
      <p className="muted build-note">
        These options differ from those in {source}, which your build still uses:{' '}
        <code>{build.job.options || 'none'}</code>.{' '}
        <Button className="link" onClick={() => setJob({ options: build.job.options })}>
          Use those
        </Button>
        , or <OutsideLink href="manual/documents.html#projects">change the build</OutsideLink>.
      </p>
    );
  }
  const packages = job.packages?.map((name) => `-m${name}`).join(' ');
  const count = plan.operands.length;
  const taken = [
    count > 1 ? `the ${count} files` : 'the paper',
    plan.args.options.length > 0 && 'the options',
    packages && `the ${packages} macros`,
  ].filter((part) => typeof part === 'string');
  return (
    <p className="muted build-note">
      From {source}: {new Intl.ListFormat('en-GB').format(taken)}.
      {missing.length > 0 && (
        <span className="warning"> It also names {listOf(missing)}, which the library lacks.</span>
      )}
      {ignored.length > 0 && ` Left out here: ${listOf(ignored)}.`}
    </p>
  );
}
