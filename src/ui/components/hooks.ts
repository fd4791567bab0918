import { useEffect, useEffectEvent, useState } from 'react';

/** Listens to an event of the window for as long as the component is shown. */
export function useListener<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => unknown,
  capture = false,
): void {
  const hear = useEffectEvent(listener);
  useEffect(() => {
    addEventListener(type, hear, capture);
    return () => removeEventListener(type, hear, capture);
  }, [type, capture]);
}

/** A value, once it has stayed the same for `pause` milliseconds; until then the one before. */
export function useSettled<T>(value: T, pause: number): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pause);
    return () => clearTimeout(timer);
  }, [value, pause]);
  return settled;
}
