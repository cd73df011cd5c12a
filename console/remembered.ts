import { type Signal, signal } from '@preact/signals';

/** A value that this browser keeps. Where its storage is full or closed, the value lasts as long as the page. */
export function remembered<Value>(key: string, initial: Value): Signal<Value> {
  const value = signal<Value>(attempt(() => JSON.parse(localStorage.getItem(key) ?? 'null')) ?? initial);
  value.subscribe((current) => attempt(() => localStorage.setItem(key, JSON.stringify(current))));
  return value;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
