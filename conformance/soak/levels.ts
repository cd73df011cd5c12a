import { readdirSync, readFileSync } from 'node:fs';

/** What a server holds at one moment. */
export interface Levels {
  readonly residentMegabytes: number;
  readonly threads: number;
  readonly descriptors: number;
  /** In the warehouse's staging folders, and in the server's own temporary folder. */
  readonly temporaryFiles: readonly string[];
}

/** Linux only. */
export function levelsOf(pid: number, warehouse: string, temporaryFolder: string): Levels {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const field = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1]);
  const staged = filesUnder(warehouse).filter((path) => path.includes('/_temporary/'));
  return {
    residentMegabytes: Math.round(field('VmRSS') / 1024),
    threads: field('Threads'),
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
    temporaryFiles: [...staged, ...filesUnder(temporaryFolder)],
  };
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}
