import { signal } from '@preact/signals';

/** The parts of the address after `#/`. */
export const route = signal(currentRoute());

addEventListener('hashchange', () => {
  route.value = currentRoute();
});

export function queryLink(id: string): string {
  return `#/queries/${id}`;
}

function currentRoute(): string[] {
  return location.hash.replace(/^#\/?/, '').split('/');
}
