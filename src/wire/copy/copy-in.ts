import { SqlError } from '../../errors/sql-error.ts';
import type { CopyIn } from '../../parser/ast/index.ts';
import { protocolViolation } from '../../session/client-data/field-reader.ts';
import type { Session } from '../../session/session-api.ts';
import { copyResponse } from '../backend-messages.ts';
import type { Channel } from '../channel.ts';
import { parseQueryMessage, readFrame } from '../frontend-messages.ts';

/** Clients send a message for each row. About this much goes to the worker at once. */
const PARCEL_BYTES = 1 << 20;
/** Clients send a Flush or a Sync before they learn that their statement is a COPY. */
const IGNORED_TAGS = 'HS';

/** Appends the client's COPY data to a table, all or nothing, and gives the number of rows. */
export function copyIn({ table, columns, layout }: CopyIn, channel: Channel, session: Session): Promise<number> {
  const isBinary = layout.format === 'binary';
  return session.load({ table, columns, layout }, (columnCount) => receiveParcels(columnCount, isBinary, channel));
}

async function* receiveParcels(columnCount: number, isBinary: boolean, channel: Channel): AsyncGenerator<Buffer> {
  channel.send(copyResponse('in', isBinary, columnCount));
  await channel.flush();
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const data of receiveData(channel)) {
    if (data.length > 0) held.push(data);
    heldBytes += data.length;
    if (heldBytes < PARCEL_BYTES) continue;
    yield Buffer.concat(held);
    [held, heldBytes] = [[], 0];
  }
  yield Buffer.concat(held);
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
