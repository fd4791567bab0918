import type { ReactElement, ReactNode } from 'react';

export function OutsideLink({ href, children }: { href: string; children: ReactNode }): ReactElement {
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

/** The attribution that the licences of citeproc-js and of the styles ask for. */
export function CslCredit(): ReactElement {
  return (
    <>
      CSL styles are set by citeproc-js, © Frank Bennett, under the{' '}
      <OutsideLink href="licenses.txt">Common Public Attribution License</OutsideLink> (CPAL). They come from
      the <OutsideLink href="https://citationstyles.org/">Citation Style Language</OutsideLink> project, under{' '}
      <OutsideLink href="csl/credits.txt">CC BY-SA 3.0</OutsideLink>.
    </>
  );
}
