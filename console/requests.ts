import { signal } from '@preact/signals';
import type { Failure } from '../src/http/failure.ts';
import { remembered } from './remembered.ts';

export const token = remembered('token', '');
export const needsLogin = signal(false);

/** Names this tab's session. A reload keeps it. */
const tabId = sessionStorage.getItem('tab') ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
sessionStorage.setItem('tab', tabId);

class ServerError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function failureFrom(thrown: unknown): Failure {
  if (thrown instanceof ServerError) return thrown.failure;
  return {
    errorClass: '',
    sqlState: '',
    message: 'The connection to the server failed.',
    hint: 'Check that it still runs.',
  };
}

/** The message without the class that it starts with. */
export function sentenceOf({ message }: Failure): string {
  return message.replace(/^\[[\w.]+\] /, '');
}

/** A GET, or with a body a POST. */
export async function request(path: string, body?: object): Promise<Response> {
  const headers = new Headers({ 'x-console-tab': tabId });
  if (token.peek() !== '') headers.set('authorization', `Bearer ${token.peek()}`);
  if (body !== undefined) headers.set('content-type', 'application/json');
  const response = await fetch(`console/${path}`, {
    method: body ? 'POST' : 'GET',
    headers,
    body: body && JSON.stringify(body),
  });
  if (response.ok) return response;
  if (response.status === 401) needsLogin.value = true;
  throw new ServerError((await response.json()).error);
}

export async function requestJson<Answer>(path: string, body?: object): Promise<Answer> {
  return (await request(path, body)).json();
}

/** Gives each line of JSON as it arrives. */
export async function* requestLines<Line>(path: string, body: object): AsyncGenerator<Line> {
  const reader = (await request(path, body)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let piece = await reader?.read(); piece?.done === false; piece = await reader?.read()) {
    const lines = piece.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}
