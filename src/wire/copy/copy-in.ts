import { environmentUnder } from '../../catalog/stored-text.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { CopyIn } from '../../parser/ast/index.ts';
import type { CopyLayout } from '../../results/postgres/copy-layout.ts';
import type { Session } from '../../session/session-api.ts';
import type { Field } from '../../types/data-type.ts';
import { type Environment, UTC_ENVIRONMENT } from '../../types/environment.ts';
import type { Row } from '../../types/value.ts';
import { copyResponse } from '../backend-messages.ts';
import type { Channel } from '../channel.ts';
import { parseQueryMessage, protocolViolation, readFrame } from '../frontend-messages.ts';
import { BinaryRecords } from './binary-records.ts';
import { LineRecords } from './line-records.ts';
import { rowDecoder } from './row-decoder.ts';

/** About this much of the client's data is held at once, and becomes one file. */
const PIECE_BYTES = 16 << 20;
/** Clients send a Flush or a Sync before they learn that their statement is a COPY. */
const IGNORED_TAGS = 'HS';

/** Appends the client's COPY data to a table, all or nothing, and gives the number of rows. */
export function copyIn({ table, columns, layout }: CopyIn, channel: Channel, session: Session): Promise<number> {
  const env = environmentUnder(session.settings, UTC_ENVIRONMENT);
  return session.load({ table, columns }, (fields) => receiveRows(fields, layout, env, channel));
}

async function* receiveRows(
  columns: readonly Field[],
  layout: CopyLayout,
  env: Environment,
  channel: Channel,
): AsyncGenerator<Row[]> {
  const isBinary = layout.format === 'binary';
  const names = columns.map(({ name }) => name);
  const records = isBinary ? new BinaryRecords() : new LineRecords(layout, names);
  const decode = rowDecoder(columns, isBinary, env);
  channel.send(copyResponse('in', isBinary, columns.length));
  await channel.flush();
  let rows: Row[] = [];
  let heldBytes = 0;
  for await (const data of receiveData(channel)) {
    for (const record of records.push(data)) rows.push(decode(record));
    heldBytes += data.length;
    if (heldBytes < PIECE_BYTES) continue;
    yield rows;
    [rows, heldBytes] = [[], 0];
  }
  yield rows.concat(records.end().map(decode));
}

async function* receiveData(channel: Channel): AsyncGenerator<Buffer> {
  for (;;) {
    const frame = await readFrame(channel).catch((thrown: unknown) => channel.close(thrown));
    if (frame === undefined) throw protocolViolation('The connection ended in the middle of a COPY.');
    if (frame.tag === 'c') return;
    if (frame.tag === 'f') {
      throw new SqlError('QUERY_CANCELED', `The client gave up the COPY: ${parseQueryMessage(frame.body)}`);
    }
    if (frame.tag === 'd') yield frame.body;
    else if (!IGNORED_TAGS.includes(frame.tag))
      throw protocolViolation(`A message of type ${frame.tag} interrupts a COPY.`);
  }
}
