import { classHighlighter, highlightCode } from '@lezer/highlight';
import type { ComponentChild, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { SPARK_SQL } from './spark-sql.ts';

/** SQL in the editor's colours. */
export function SqlText({ sql }: { sql: string }): VNode {
  return useMemo(() => {
    const pieces: ComponentChild[] = [];
    highlightCode(
      sql,
      SPARK_SQL.language.parser.parse(sql),
      classHighlighter,
      (text, classes) => pieces.push(classes === '' ? text : <span class={classes}>{text}</span>),
      () => pieces.push('\n'),
    );
    return <code class="sql">{pieces}</code>;
  }, [sql]);
}
