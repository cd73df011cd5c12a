import type { Block } from './golden-file.ts';
import type { FileReport, Outcome } from './run-file.ts';

const MAX_DIFF_LINES = 20;

export function failureCount(outcomes: readonly Outcome[]): number {
  return outcomes.filter((outcome) => outcome.failure !== undefined).length;
}

export function fileSummary({ name, outcomes, wasUpdated }: FileReport): string {
  const failures = failureCount(outcomes);
  if (failures === 0) return `${wasUpdated ? 'updated' : 'ok'} ${name} (${outcomes.length})`;
  const details = outcomes.filter((outcome) => outcome.failure).map((outcome) => `\n${failureText(outcome)}\n`);
  return `FAIL ${name} (${failures} of ${outcomes.length})\n${details.join('').replace(/^(?=.)/gm, '  ')}`;
}

function failureText({ title, failure }: Outcome): string {
  const diff = failure?.expected && failure.actual ? diffLines(failure.expected, failure.actual) : [];
  return [title, `=> ${failure?.reason}`, ...diff].join('\n');
}

/** What lies between the lines that both start with and those that both end with: `-` expected, `+` actual. */
function diffLines(expectedBlock: Block, actualBlock: Block): string[] {
  const [expected, actual] = [expectedBlock, actualBlock].map(({ schema, output }) => [schema, ...output.split('\n')]);
  const shorter = Math.min(expected.length, actual.length);
  let head = 0;
  while (head < shorter && expected[head] === actual[head]) head++;
  let tail = 0;
  while (head + tail < shorter && expected.at(-1 - tail) === actual.at(-1 - tail)) tail++;

  function marked(lines: string[], mark: string): string[] {
    const changed = lines.slice(head, lines.length - tail);
    const more = changed.length > MAX_DIFF_LINES ? [`… and ${changed.length - MAX_DIFF_LINES} more lines`] : [];
    return [...changed.slice(0, MAX_DIFF_LINES), ...more].map((line) => `${mark} ${line}`);
  }
  return [...marked(expected, '-'), ...marked(actual, '+')];
}

export function junitReport(reports: readonly FileReport[]): string {
  const suites = reports.flatMap(({ name, outcomes }) => [
    `  <testsuite name="${escapeXml(name)}" ${junitCounts(outcomes)}>`,
    ...outcomes.map((outcome) => `    ${junitCase(name, outcome)}`),
    '  </testsuite>',
  ]);
  const total = junitCounts(reports.flatMap((report) => report.outcomes));
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${total}>`, ...suites, '</testsuites>\n'].join('\n');
}

function junitCounts(outcomes: readonly Outcome[]): string {
  return `tests="${outcomes.length}" failures="${failureCount(outcomes)}"`;
}

function junitCase(file: string, outcome: Outcome): string {
  const opening = `<testcase classname="${escapeXml(file)}" name="${escapeXml(outcome.title)}"`;
  if (outcome.failure === undefined) return `${opening}/>`;
  const message = escapeXml(outcome.failure.reason);
  return `${opening}><failure message="${message}">${escapeXml(failureText(outcome))}</failure></testcase>`;
}

/** XML cannot hold most control characters, even as references. */
function escapeXml(text: string): string {
  const legal = text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
  return legal.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
