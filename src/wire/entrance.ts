import type { Socket } from 'node:net';
import type { Identity } from '../access/identity.ts';
import { log } from '../access/log.ts';
import { SqlError, toSqlError } from '../errors/sql-error.ts';
import type { Gate } from '../login/gate.ts';
import { trustedIdentity } from '../login/user-directory.ts';
import type { Account } from '../login/users-file.ts';
import { authenticate } from './authentication.ts';
import { Channel } from './channel.ts';
import { negotiateEncryption } from './encryption.ts';
import { DEFAULT_MAX_CONNECTIONS, LOGIN_TIMEOUT_MS, MAX_ARRIVALS } from './limits.ts';
import { type BackendKey, readStartup, type SessionRequest } from './startup.ts';

/** A client that has been let in. */
export interface Entrant {
  readonly channel: Channel;
  readonly identity: Identity;
  /** Absent where there is no login. */
  readonly account: Account | undefined;
  readonly request: SessionRequest;
  readonly peer: { readonly address?: string; readonly port?: number };
}

/** A client that is still on its way in. */
interface Arrival {
  readonly socket: Socket;
  /** Absent until encryption is settled. */
  channel?: Channel;
  user?: string;
}

/** Takes new sockets through TLS, startup and login, and keeps the count of connections. */
export class Entrance {
  private readonly gate: Gate;
  private readonly cancel: (key: BackendKey) => void;
  private readonly maxConnections: number;
  private readonly arrivals = new Set<Arrival>();
  private readonly entrants = new Set<Entrant>();

  constructor(gate: Gate, cancel: (key: BackendKey) => void, maxConnections = DEFAULT_MAX_CONNECTIONS) {
    this.gate = gate;
    this.cancel = cancel;
    this.maxConnections = maxConnections;
  }

  /** Gives `undefined`, with the socket closed, for a client that is refused, leaves, or came only to cancel. */
  async admit(socket: Socket): Promise<Entrant | undefined> {
    const arrival: Arrival = { socket };
    const peer = { address: socket.remoteAddress, port: socket.remotePort };
    socket.on('error', () => socket.destroy());
    this.makeRoomToArrive();
    this.arrivals.add(arrival);
    const giveUp = setTimeout(() => turnAway(arrival, tooSlow()), LOGIN_TIMEOUT_MS);
    try {
      const entrant = await this.logIn(arrival, peer);
      if (entrant === undefined) turnAway(arrival);
      else this.enter(entrant);
      return entrant;
    } catch (thrown) {
      log.warn('connection refused', { user: arrival.user, ...peer, error: toSqlError(thrown).errorClass });
      turnAway(arrival, thrown);
      return undefined;
    } finally {
      clearTimeout(giveUp);
      this.arrivals.delete(arrival);
    }
  }

  async expelChangedUsers(): Promise<void> {
    const verdicts = new Map<Account | undefined, boolean>();
    for (const { channel, identity, account } of this.entrants) {
      if (!verdicts.has(account)) verdicts.set(account, await this.gate.users.isUnchanged(identity.user, account));
      if (verdicts.get(account)) continue;
      channel.close(new SqlError('SESSION_TERMINATED', 'The user has been changed or removed. Log in again.'));
    }
  }

  closeArrivals(reason: SqlError): void {
    for (const arrival of this.arrivals) turnAway(arrival, reason);
  }

  closeAll(reason: SqlError): void {
    this.closeArrivals(reason);
    for (const { channel } of this.entrants) channel.close(reason);
  }

  private async logIn(arrival: Arrival, peer: Entrant['peer']): Promise<Entrant | undefined> {
    const { users, tls } = this.gate;
    const socket = await negotiateEncryption(arrival.socket, tls);
    const channel = new Channel(socket);
    arrival.channel = channel;
    const request = await readStartup(channel);
    // Many clients send a cancel in the clear, whatever their connection uses.
    if (request?.kind === 'cancel') this.cancel(request.key);
    if (request?.kind !== 'session') return undefined;
    const { user } = request;
    arrival.user = user;
    if (tls !== undefined && socket === arrival.socket) {
      throw new SqlError('TLS_REQUIRED', 'This server takes only connections with TLS.', {
        hint: 'Connect with sslmode=require, or better verify-full.',
      });
    }
    if (!(await users.requiresLogin())) {
      return { channel, identity: trustedIdentity(user), account: undefined, request, peer };
    }
    const account = await authenticate(channel, user, this.gate);
    return account && { channel, identity: { user, role: account.role, isConfined: true }, account, request, peer };
  }

  private enter(entrant: Entrant): void {
    if (this.entrants.size >= this.maxConnections) {
      throw new SqlError('TOO_MANY_CONNECTIONS', `The server has its limit of ${this.maxConnections} connections.`, {
        hint: 'Close one, or raise --max-connections.',
      });
    }
    if (!entrant.channel.isOpen) return;
    this.entrants.add(entrant);
    entrant.channel.onClose(() => this.entrants.delete(entrant));
  }

  /** The oldest goes, so that sockets which say nothing cannot keep a prompt client out. */
  private makeRoomToArrive(): void {
    if (this.arrivals.size < MAX_ARRIVALS) return;
    const [oldest] = this.arrivals;
    this.arrivals.delete(oldest);
    turnAway(oldest, new SqlError('TOO_MANY_CONNECTIONS', `At most ${MAX_ARRIVALS} clients may be logging in.`));
  }
}

function turnAway({ socket, channel }: Arrival, reason?: unknown): void {
  if (channel === undefined) socket.destroy();
  else channel.close(reason);
}

function tooSlow(): SqlError {
  return new SqlError('LOGIN_TIMED_OUT', `A client has ${LOGIN_TIMEOUT_MS / 1000} seconds to log in.`);
}
