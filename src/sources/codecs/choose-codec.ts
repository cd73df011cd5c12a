import { notImplemented, SqlError } from '../../errors/sql-error.ts';

/** The codec to write with. `lacking` names those that Spark has for the format and we do not. */
export function chooseCodec<Codec>(
  name: string,
  codecs: ReadonlyMap<string, Codec>,
  lacking: readonly string[],
  format: string,
): Codec {
  const codec = codecs.get(name);
  if (codec) return codec;
  const hint = `The codecs for writing are ${[...codecs.keys()].join(', ')}.`;
  if (lacking.includes(name)) throw notImplemented(`writing ${format} with ${name}`, { hint });
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', `There is no codec named ${name}.`, {
    hint,
  });
}
