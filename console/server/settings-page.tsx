import { Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedSetting } from '../../src/catalog/postgres/server-state.ts';
import type { ServerOverview } from '../../src/http/console/contract.ts';
import { EmptyState } from '../parts/empty-state.tsx';
import { momentText } from '../parts/moments.ts';
import { Page, Section } from '../parts/page.tsx';
import { matches, SearchField } from '../parts/search-field.tsx';
import { useAnswer } from '../parts/use-answer.ts';

export function SettingsPage(): VNode {
  const server = useAnswer<ServerOverview>('server');
  const settings = useAnswer<ListedSetting[]>('settings');
  return (
    <Page title="Settings" failure={server.failure ?? settings.failure}>
      {server.answer && <Environment overview={server.answer} />}
      {settings.answer && <SessionSettings settings={settings.answer} />}
    </Page>
  );
}

function Environment({ overview: { environment, startedAt } }: { overview: ServerOverview }): VNode {
  return (
    <Section title="Environment">
      <dl class="facts">
        {[['Started', momentText(startedAt)], ...environment].map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

/** Those that differ from their default come first. */
function SessionSettings({ settings }: { settings: readonly ListedSetting[] }): VNode {
  const [search, setSearch] = useState('');
  const found = settings.filter(({ name, summary }) => matches(search, name, summary));
  found.sort((left, right) => Number(isChanged(right)) - Number(isChanged(left)));
  return (
    <Section
      title="This tab's session"
      tools={<SearchField label="Find a setting" value={search} onChange={setSearch} />}
    >
      {found.length === 0 && <EmptyState Icon={Search} title="No such setting" />}
      <dl class="facts">
        {found.map((setting) => (
          <div key={setting.name}>
            <dt>
              <code>{setting.name}</code>
              <p class="muted">{setting.summary}</p>
            </dt>
            <dd>
              {setting.value ?? <span class="muted">not set</span>}{' '}
              {isChanged(setting) && <span class="pill busy">set</span>}
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

function isChanged({ value, fallback }: ListedSetting): boolean {
  return value !== undefined && value !== fallback;
}
