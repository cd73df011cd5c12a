import type { ClusterLink } from '../catalog/cluster-link.ts';
import { channelTo } from './channel.ts';
import type { ClusterAddress } from './connection-string.ts';

const RELEASE_MS = 5000;

/** The fields by which a request names its session. */
export function sessionHeader(address: ClusterAddress, link: ClusterLink, user: string): object {
  return {
    sessionId: link.sessionId,
    observedSessionId: link.serverSessionId,
    userContext: { userId: address.userId ?? user },
    clientType: address.userAgent,
  };
}

/** Ends the session's jobs, and drops its temporary objects. */
export async function releaseSession(address: ClusterAddress, link: ClusterLink, user: string): Promise<void> {
  await channelTo(address).call('ReleaseSession', sessionHeader(address, link, user), AbortSignal.timeout(RELEASE_MS));
}
