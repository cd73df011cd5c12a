import * as grpc from '@grpc/grpc-js';
import { onTestFinished } from 'vitest';
import { Channel } from '../../src/remote/channel.ts';
import { parseConnectionString } from '../../src/remote/connection-string.ts';
import { decode, encode, type Method, RESPONSE_TYPES, SERVICE } from '../../src/remote/protocol.ts';

export interface StreamRequest {
  readonly lastResponseId?: string;
}

/** What one stream carries, and how it ends: well, with an error, or never. */
export interface Script {
  readonly responses?: readonly object[];
  readonly end?: { readonly code: grpc.status; readonly details: string } | 'never';
}

export interface MockCluster {
  readonly channel: Channel;
  /** The methods that were called, in order. */
  readonly calls: Method[];
}

const asIs = (bytes: Buffer): Buffer => bytes;

export async function mockCluster(play: (method: Method, request: StreamRequest) => Script): Promise<MockCluster> {
  const server = new grpc.Server();
  const calls: Method[] = [];
  for (const method of ['ExecutePlan', 'ReattachExecute'] as const) {
    const serve: grpc.handleServerStreamingCall<Buffer, Buffer> = (call) => {
      calls.push(method);
      const { responses = [], end } = play(method, decode(`${method}Request`, call.request));
      for (const response of responses) call.write(encode(RESPONSE_TYPES[method], response));
      if (end === undefined) call.end();
      else if (end !== 'never') call.emit('error', end);
    };
    server.register(`${SERVICE}/${method}`, serve, asIs, asIs, 'serverStream');
  }
  for (const method of ['Interrupt', 'ReleaseExecute'] as const) {
    const serve: grpc.handleUnaryCall<Buffer, Buffer> = (_, reply) => {
      calls.push(method);
      reply(null, Buffer.alloc(0));
    };
    server.register(`${SERVICE}/${method}`, serve, asIs, asIs, 'unary');
  }
  const port = await new Promise<number>((resolve, reject) => {
    server.bindAsync('127.0.0.1:0', grpc.ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    );
  });
  onTestFinished(() => server.forceShutdown());
  return { channel: new Channel(parseConnectionString(`sc://127.0.0.1:${port}/;token=hunter2`)), calls };
}
