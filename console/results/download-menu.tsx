import { Download, LoaderCircle } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DownloadFormat } from '../../src/http/console/contract.ts';
import type { Failure } from '../../src/http/failure.ts';
import { failureFrom, request } from '../requests.ts';
import { isBusy } from '../workbench/run.ts';

const TITLES: readonly (readonly [DownloadFormat, string])[] = [
  ['csv', 'CSV'],
  ['json', 'JSON'],
  ['parquet', 'Parquet'],
];
const LINK_LIFETIME_MS = 60_000;

interface DownloadMenuProps {
  readonly sql: string;
  onFailure(failure: Failure | undefined): void;
}

export function DownloadMenu({ sql, onFailure }: DownloadMenuProps): VNode {
  const [isSaving, setSaving] = useState(false);

  async function download(format: DownloadFormat): Promise<void> {
    onFailure(undefined);
    setSaving(true);
    isBusy.value = true;
    try {
      save(await (await request('download', { sql, format })).blob(), `result.${format}`);
    } catch (thrown) {
      onFailure(failureFrom(thrown));
    }
    isBusy.value = false;
    setSaving(false);
  }

  return (
    <>
      <button
        type="button"
        class="button download"
        aria-label="Download"
        popovertarget="downloads"
        disabled={isBusy.value}
      >
        {isSaving ? <LoaderCircle class="spinning" /> : <Download />}
        <span class="wide-only">Download</span>
      </button>
      <div id="downloads" class="menu" popover="auto">
        {TITLES.map(([format, title]) => (
          <button
            key={format}
            type="button"
            popovertarget="downloads"
            popovertargetaction="hide"
            onClick={() => download(format)}
          >
            {title}
          </button>
        ))}
        <p class="note">Runs the query again, and saves all its rows.</p>
      </div>
    </>
  );
}

function save(content: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
}
