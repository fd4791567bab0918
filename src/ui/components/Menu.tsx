import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useRef, useState } from 'react';
import { Button } from './controls.tsx';
import { Icon } from './Icon.tsx';

export interface MenuItem {
  label: string;
  disabled?: boolean;
  /** If it gives a promise that rejects, the user is told why. */
  run(): unknown;
}

interface MenuProps {
  /** The accessible name of the button and of the menu. */
  label: string;
  /** What the button shows; the label if absent. */
  children?: ReactNode;
  className?: string;
  items: readonly MenuItem[];
}

const MARGIN = 6;

function place(menu: HTMLElement, button: HTMLElement): void {
  const { left, top, bottom } = button.getBoundingClientRect();
  const fitsBelow = bottom + menu.offsetHeight + MARGIN < innerHeight;
  menu.style.maxHeight = `${innerHeight - 2 * MARGIN}px`;
  menu.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - menu.offsetWidth - MARGIN))}px`;
  menu.style.top = `${fitsBelow ? bottom + 2 : Math.max(MARGIN, top - menu.offsetHeight - 2)}px`;
}

function enabledItems(menu: HTMLElement): HTMLElement[] {
  return [...menu.querySelectorAll<HTMLElement>('button:enabled')];
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (event.key === 'Tab') event.currentTarget.hidePopover();
  const items = enabledItems(event.currentTarget);
  const at = items.indexOf(event.target as HTMLElement);
  const to = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  items.at(to)?.focus();
}

/** A button that opens a list of actions. */
export function Menu({ label, children = label, className, items }: MenuProps): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        ref={button}
        type="button"
        className={className}
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        popoverTarget={id}
        onClick={(event) => {
          if (!menu.current || menu.current.matches(':popover-open')) return;
          // Opened here and not by the browser, so that it is in place before it is first painted.
          event.preventDefault();
          menu.current.showPopover();
          place(menu.current, event.currentTarget);
          enabledItems(menu.current)[0]?.focus();
        }}
      >
        {children}
      </button>
      <div
        ref={menu}
        id={id}
        className="menu popup"
        role="menu"
        aria-label={`${label} menu`}
        popover="auto"
        onKeyDown={moveFocus}
        onToggle={(event) => setOpen(event.newState === 'open')}
      >
        {items.map((item) => (
          <Button
            key={item.label}
            className="menu-item"
            role="menuitem"
            tabIndex={-1}
            disabled={item.disabled}
            onClick={() => {
              menu.current?.hidePopover();
              button.current?.focus();
              return item.run();
            }}
          >
            {item.label}
          </Button>
        ))}
      </div>
    </>
  );
}

/** A menu behind three dots. */
export function MoreMenu(props: Omit<MenuProps, 'children'>): ReactElement {
  return (
    <Menu className="quiet" {...props}>
      <Icon name="more" />
    </Menu>
  );
}
