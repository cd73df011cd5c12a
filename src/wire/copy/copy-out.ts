import type { CopyOut } from '../../parser/ast/index.ts';
import { BINARY_COPY_SIGNATURE, type CopyLayout, chosenColumns } from '../../results/postgres/copy-layout.ts';
import { lineWriter } from '../../results/postgres/copy-lines.ts';
import type { Session, StatementParameter } from '../../session/session-api.ts';
import { COPY_DONE, copyData, copyResponse, noticeResponse } from '../backend-messages.ts';
import type { Channel } from '../channel.ts';
import { FRAME_HEADER_BYTES } from '../frontend-messages.ts';
import { wireBytes } from '../replies.ts';
import { innerColumns, withoutPositions } from '../statements/inner-statement.ts';

/** The signature, no flags, and no extension. */
const BINARY_HEADER = Buffer.concat([BINARY_COPY_SIGNATURE, Buffer.alloc(8)]);
/** A row of -1 fields. */
const BINARY_TRAILER = Buffer.from([0xff, 0xff]);

/** Sends a query's rows as COPY data, and gives their number. */
export async function copyOut(
  { query, layout }: CopyOut,
  parameters: readonly StatementParameter[],
  channel: Channel,
  session: Session,
): Promise<number> {
  const names = (await innerColumns(query, parameters, session)).map(({ name }) => name);
  const format = { kind: 'copy', layout, alwaysQuoted: chosenColumns(layout.forceQuote, names) } as const;
  const isBinary = layout.format === 'binary';
  let rowCount = 0;
  for await (const event of withoutPositions(session.execute(query.sql, format, parameters))) {
    if (!channel.isOpen) break;
    if (event.kind === 'notice') channel.send(noticeResponse('NOTICE', event.message));
    if (event.kind === 'columns') begin(layout, names, channel);
    if (event.kind !== 'rows' || event.chunk.rowCount === 0) continue;
    channel.send(isBinary && rowCount === 0 ? withBinaryHeader(wireBytes(event.chunk)) : wireBytes(event.chunk));
    rowCount += event.chunk.rowCount;
    await channel.flushIfFull();
  }
  if (isBinary)
    channel.send(copyData(rowCount === 0 ? Buffer.concat([BINARY_HEADER, BINARY_TRAILER]) : BINARY_TRAILER));
  channel.send(COPY_DONE);
  return rowCount;
}

function begin(layout: CopyLayout, names: readonly string[], channel: Channel): void {
  channel.send(copyResponse('out', layout.format === 'binary', names.length));
  if (layout.header) channel.send(copyData(Buffer.from(lineWriter(layout)(names))));
}

/** Clients expect the header in one message with the first row, as Postgres sends it. */
function withBinaryHeader(messages: Uint8Array): Buffer {
  const firstEnd = 1 + new DataView(messages.buffer, messages.byteOffset).getInt32(1);
  const firstRow = messages.subarray(FRAME_HEADER_BYTES, firstEnd);
  return Buffer.concat([copyData(Buffer.concat([BINARY_HEADER, firstRow])), messages.subarray(firstEnd)]);
}
