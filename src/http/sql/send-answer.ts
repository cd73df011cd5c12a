import type { FastifyReply } from 'fastify';
import type { HttpSession, Submission } from '../http-session.ts';
import { ResponseBody } from '../response-body.ts';
import type { AnswerFormat, AnswerWriter, Ending } from './answer-format.ts';

const HELD_BYTES = 1 << 20;

/** Runs the statements, and responds with the result of the last. */
export async function sendAnswer(
  session: HttpSession,
  statements: Omit<Submission, 'format'>,
  format: AnswerFormat,
  reply: FastifyReply,
): Promise<void> {
  const { mediaType } = format;
  const body = new ResponseBody(
    reply,
    mediaType.startsWith('text/') ? `${mediaType}; charset=utf-8` : mediaType,
    HELD_BYTES,
  );
  const notices: string[] = [];
  let ending: Ending = { command: '', notices };
  let writer: AnswerWriter | undefined;
  try {
    await session.run({ ...statements, format: format.rows }, reply.raw, async (event) => {
      if (event.kind === 'columns' && !event.isFollowed) writer = await format.start(event.columns, body);
      else if (event.kind === 'rows') await writer?.add(event.chunk);
      else if (event.kind === 'notice') notices.push(event.message);
      else if (event.kind === 'complete') ending = { command: event.command, rowCount: event.rowCount, notices };
      await body.drained();
    });
    writer ??= await format.start([], body);
    await writer.finish(ending);
    body.end();
  } catch (thrown) {
    if (!body.hasStarted) throw thrown;
    body.breakOff();
  }
}
