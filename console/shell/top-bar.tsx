import { Activity, HardDrive, LogOut, Moon, Settings, SquareTerminal, Sun, Users } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Viewer } from '../../src/http/console/contract.ts';
import { IconButton } from '../parts/icon-button.tsx';
import { request, token } from '../requests.ts';
import { route } from './route.ts';
import { switchTheme, theme } from './theme.ts';

const PAGES = [
  { path: '', title: 'Editor', Icon: SquareTerminal },
  { path: 'queries', title: 'Queries', Icon: Activity },
  { path: 'storage', title: 'Storage', Icon: HardDrive },
  { path: 'sessions', title: 'Sessions', Icon: Users },
  { path: 'settings', title: 'Settings', Icon: Settings },
];

export function TopBar({ viewer }: { viewer: Viewer }): VNode {
  const isDark = theme.value === 'dark';
  return (
    <header class="top-bar">
      <span class="brand">
        <img src="assets/icon.svg" alt="" />
        <span class="wide-only">Firesteel</span>
      </span>
      <nav aria-label="Pages">
        {PAGES.map(({ path, title, Icon }) => (
          <a
            key={path}
            href={`#/${path}`}
            aria-label={title}
            aria-current={route.value[0] === path ? 'page' : undefined}
          >
            <Icon />
            <span class="wide-only">{title}</span>
          </a>
        ))}
      </nav>
      {viewer.hasLoggedIn && (
        <span class="muted wide-only clipped">
          {viewer.user} · {viewer.role}
        </span>
      )}
      <IconButton Icon={isDark ? Sun : Moon} label={isDark ? 'Light theme' : 'Dark theme'} onClick={switchTheme} />
      {viewer.hasLoggedIn && <IconButton Icon={LogOut} label="Log out" onClick={logOut} />}
    </header>
  );
}

async function logOut(): Promise<void> {
  await request('logout', {}).catch(() => undefined);
  token.value = '';
  location.reload();
}
