import { createInterface } from 'node:readline';
import { sqlOutline } from '../sql-outline.ts';

const FIRST_PROMPT = 'firesteel> ';
const NEXT_PROMPT = '       ..> ';
const QUIT = /^\s*(quit|exit|\\q)\s*;?\s*$/i;

/** Reads statements from the terminal until it is closed. Ctrl-C cancels the one that is running or being typed. */
export async function prompt(run: (sql: string) => Promise<unknown>, cancel: () => void): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout, historySize: 1000 });
  let pending = '';
  let isRunning = false;
  let isClosed = false;

  function ask(): void {
    terminal.setPrompt(pending === '' ? FIRST_PROMPT : NEXT_PROMPT);
    if (!isClosed) terminal.prompt();
  }

  terminal.on('close', () => {
    isClosed = true;
  });
  terminal.on('SIGINT', () => {
    if (isRunning) return cancel();
    pending = '';
    terminal.write('', { ctrl: true, name: 'e' });
    terminal.write('', { ctrl: true, name: 'u' });
    ask();
  });

  console.log('End a statement with ";". Try SHOW TABLES; and leave with "quit" or Ctrl-D.');
  ask();
  for await (const line of terminal) {
    if (pending === '' && QUIT.test(line)) break;
    pending = `${pending}${line}\n`.trimStart();
    if (isComplete(pending)) {
      isRunning = true;
      await run(pending);
      isRunning = false;
      pending = '';
    }
    ask();
  }
  terminal.close();
}

/** Whether the text ends with a semicolon that is not inside a quote, a comment or a BEGIN … END script. */
export function isComplete(sql: string): boolean {
  const outline = sqlOutline(sql);
  if (!outline.endsWith(';') || /['"`]|\/\*|\sas\s*\$\w*\$/i.test(outline)) return false;
  if (!/^(\w+\s*:\s*)?begin\s+(?!;|transaction\b|work\b|isolation\b|read\b)/i.test(outline)) return true;
  const opened = outline.match(/\bbegin\b/gi) ?? [];
  const closed = outline.match(/;\s*end\b(?!\s+(if|case|loop|while|repeat|for)\b)/gi) ?? [];
  return closed.length >= opened.length;
}
