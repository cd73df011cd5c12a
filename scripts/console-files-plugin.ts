import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin } from 'rolldown';

const STYLES = 'console/styles';
const FONTS = ['inter', 'jetbrains-mono'].map(
  (family) => `node_modules/@fontsource-variable/${family}/files/${family}-latin-wght-normal.woff2`,
);
const COPIED = ['console/index.html', 'console/icon.svg', ...FONTS];

/** Puts beside the console's script its page, fonts and one style sheet, and the licences of all that it includes. */
export function consoleFilesPlugin(): Plugin {
  return {
    name: 'console-files',
    generateBundle() {
      const emit = (fileName: string, source: string | Uint8Array): string =>
        this.emitFile({ type: 'asset', fileName, source });
      for (const path of COPIED) emit(basename(path), readFileSync(path));
      const sheets = readdirSync(STYLES).sort();
      emit('console.css', sheets.map((name) => readFileSync(join(STYLES, name), 'utf8')).join('\n'));
      emit('licenses.txt', licencesOf([...this.getModuleIds(), ...FONTS]));
    },
  };
}

function licencesOf(paths: readonly string[]): string {
  const folders = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/')) ?? []);
  const texts = [...new Set(folders)].sort().flatMap((folder) => {
    const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
    return [
      `== ${folder.replace(/^.*node_modules\//, '')} ==`,
      ...files.map((name) => readFileSync(join(folder, name), 'utf8')),
    ];
  });
  return texts.join('\n\n');
}
