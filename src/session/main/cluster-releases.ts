import type { SessionState } from '../../catalog/session-state.ts';
import type { ClusterAddress } from '../../remote/connection-string.ts';

/** Ends sessions on the cluster. The main thread does it, so that it happens even when a worker has been lost. */
export class ClusterReleases {
  private readonly address: ClusterAddress;
  private readonly underWay = new Set<Promise<void>>();

  constructor(address: ClusterAddress) {
    this.address = address;
  }

  release({ cluster: link, user }: SessionState): void {
    if (link === undefined) return;
    const released: Promise<void> = import('../../remote/sessions.ts')
      .then(({ releaseSession }) => releaseSession(this.address, link, user))
      // A cluster that cannot be told drops the session by itself, once it has been idle for long.
      .catch(() => {})
      .finally(() => this.underWay.delete(released));
    this.underWay.add(released);
  }

  async finish(): Promise<void> {
    await Promise.all(this.underWay);
  }
}
