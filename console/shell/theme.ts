import { computed, effect, signal } from '@preact/signals';
import { remembered } from '../remembered.ts';

type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = signal<Theme>(prefersDark.matches ? 'dark' : 'light');
const chosenTheme = remembered<Theme | 'system'>('theme', 'system');

export const theme = computed(() => (chosenTheme.value === 'system' ? systemTheme.value : chosenTheme.value));

prefersDark.addEventListener('change', ({ matches }) => {
  systemTheme.value = matches ? 'dark' : 'light';
});

effect(() => {
  document.documentElement.style.colorScheme = theme.value;
});

/** Choosing the system's theme goes back to following it. */
export function switchTheme(): void {
  const other = theme.value === 'dark' ? 'light' : 'dark';
  chosenTheme.value = other === systemTheme.value ? 'system' : other;
}
