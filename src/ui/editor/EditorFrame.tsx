import { type HTMLAttributes, type ReactElement, useLayoutEffect, useRef } from 'react';
import './editor.css';

interface EditorFrameProps extends HTMLAttributes<HTMLDivElement> {
  /** Puts a view in `parent`, and gives what takes it away again. A new function makes a new view. */
  mount(parent: ShadowRoot): () => void;
}

/**
 * Holds a CodeMirror view. It stands in a shadow root, because only there does CodeMirror style itself
 * without a `<style>` element, which the page's policy forbids. Focusing the frame focuses the text.
 */
export function EditorFrame({ mount, ...rest }: EditorFrameProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    return root && mount(root);
  }, [mount]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hands the focus on
    <div
      {...rest}
      className="editor fill"
      tabIndex={-1}
      onFocus={({ target, currentTarget }) => {
        if (target === currentTarget)
          host.current?.shadowRoot?.querySelector<HTMLElement>('.cm-content')?.focus();
      }}
    >
      <div ref={host} className="fill" />
    </div>
  );
}
