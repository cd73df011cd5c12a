const DEFAULT_PORT = 15_002;
const DEFAULT_MESSAGE_BYTES = 128 << 20;
const FORM = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d+))?(?:\/(?:;(.*))?)?$/is;
const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/i;
const HEADER_NAME = /^[a-z\d_.-]+(?<!-bin)$/;
const HEADER_VALUE = /^[ -~]*$/;

/** Where a Spark Connect server is, and how to be let in. Plain data. Only `target` may be shown to anyone. */
export interface ClusterAddress {
  /** `host:port` */
  readonly target: string;
  readonly usesTls: boolean;
  /** Sent with every call. The token is among them. */
  readonly headers: Readonly<Record<string, string>>;
  /** Absent where each connection goes by its own user's name. */
  readonly userId?: string;
  readonly userAgent: string;
  readonly maxMessageBytes: number;
}

/** Reads `sc://host:port/;name=value;…`. Its errors repeat none of the text, which may hold a token. */
export function parseConnectionString(text: string, fallbackToken?: string): ClusterAddress {
  const [, host, port = DEFAULT_PORT, parameters = ''] = FORM.exec(text) ?? [];
  if (host === undefined || Number(port) < 1 || Number(port) > 65_535) {
    throw new Error('The address of a cluster looks like sc://host:15002, or sc://host:15002/;name=value;name=value.');
  }
  const {
    token = fallbackToken,
    use_ssl: useSsl = 'false',
    user_id: userId,
    user_agent: userAgent = 'firesteel',
    grpc_max_message_size: messageBytes = `${DEFAULT_MESSAGE_BYTES}`,
    session_id: sessionId,
    ...others
  } = Object.fromEntries(parameters.split(';').filter(Boolean).map(parseParameter));
  if (sessionId !== undefined) throw new Error('Leave out session_id: each connection gets a session of its own.');
  if (!/^(true|false)$/i.test(useSsl)) throw new Error('use_ssl is true or false.');
  if (!/^[1-9]\d*$/.test(messageBytes)) throw new Error('grpc_max_message_size is a number of bytes.');
  return {
    target: `${host}:${port}`,
    // A token never leaves the machine in the clear.
    usesTls: useSsl.toLowerCase() === 'true' || (Boolean(token) && !LOOPBACK.test(host)),
    headers: checkedHeaders({ ...others, ...(token && { authorization: `Bearer ${token}` }) }),
    userId,
    userAgent,
    maxMessageBytes: Number(messageBytes),
  };
}

function parseParameter(text: string): [name: string, value: string] {
  const at = text.indexOf('=');
  if (at < 1) throw new Error("Each parameter in a cluster's address is name=value.");
  try {
    return [text.slice(0, at).toLowerCase(), decodeURIComponent(text.slice(at + 1))];
  } catch {
    throw new Error("A value in a cluster's address has a % that starts no escape. Write it as %25.");
  }
}

function checkedHeaders(headers: Record<string, string>): Record<string, string> {
  if (Object.entries(headers).every(([name, value]) => HEADER_NAME.test(name) && HEADER_VALUE.test(value))) {
    return headers;
  }
  throw new Error("The token and the other parameters in a cluster's address must be printable ASCII.");
}
