import type { VNode } from 'preact';
import type { Viewer } from '../../src/http/console/contract.ts';
import { FailureBox } from '../parts/failure-box.tsx';
import { useAnswer } from '../parts/use-answer.ts';
import { QueriesPage } from '../queries/queries-page.tsx';
import { QueryPage } from '../queries/query-page.tsx';
import { needsLogin } from '../requests.ts';
import { SessionsPage } from '../server/sessions-page.tsx';
import { SettingsPage } from '../server/settings-page.tsx';
import { StoragePage } from '../server/storage-page.tsx';
import { Workbench } from '../workbench/workbench.tsx';
import { Login } from './login.tsx';
import { route } from './route.ts';
import { TopBar } from './top-bar.tsx';

export function App(): VNode | null {
  const { answer: viewer, failure } = useAnswer<Viewer>('viewer');
  if (needsLogin.value) return <Login />;
  if (viewer === undefined) return failure ? <FailureBox failure={failure} /> : null;
  return (
    <>
      <TopBar viewer={viewer} />
      <Page user={viewer.user} />
    </>
  );
}

function Page({ user }: { user: string }): VNode {
  const [page, id] = route.value;
  switch (page) {
    case 'queries':
      return id ? <QueryPage key={id} id={id} user={user} /> : <QueriesPage />;
    case 'storage':
      return <StoragePage />;
    case 'sessions':
      return <SessionsPage />;
    case 'settings':
      return <SettingsPage />;
    default:
      return <Workbench user={user} />;
  }
}
