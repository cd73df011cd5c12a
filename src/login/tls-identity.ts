import { createHash, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { createSecureContext, TLSSocket } from 'node:tls';

/** The server's certificate and key. */
export interface TlsIdentity {
  /** For `https.createServer`. */
  readonly options: { readonly cert: Buffer; readonly key: Buffer; readonly minVersion: 'TLSv1.2' };
  /** Binds a login to this certificate (RFC 5929). Absent where its kind of signature defines none. */
  readonly endPointHash: Buffer | undefined;
  /** Starts the server's side of a handshake on an open connection. */
  secure(socket: Socket): Socket;
}

/** The DER of the OIDs of RSA and ECDSA signatures, each with the hash that binds to it. */
const HASHES_BY_SIGNATURE = new Map([
  ['2a864886f70d010105', 'sha256'],
  ['2a864886f70d01010b', 'sha256'],
  ['2a864886f70d01010c', 'sha384'],
  ['2a864886f70d01010d', 'sha512'],
  ['2a8648ce3d040302', 'sha256'],
  ['2a8648ce3d040303', 'sha384'],
  ['2a8648ce3d040304', 'sha512'],
]);

export function loadTlsIdentity(certFile: string, keyFile: string): TlsIdentity {
  try {
    const options = { cert: readFileSync(certFile), key: readFileSync(keyFile), minVersion: 'TLSv1.2' } as const;
    const secureContext = createSecureContext(options);
    return {
      options,
      endPointHash: endPointHashOf(new X509Certificate(options.cert).raw),
      secure: (socket) => new TLSSocket(socket, { isServer: true, secureContext }),
    };
  } catch (cause) {
    throw new Error(`Cannot use ${certFile} and ${keyFile} for TLS (${(cause as Error).message}).`, { cause });
  }
}

/** A certificate is a sequence of the signed part, the signature's algorithm, and the signature. */
function endPointHashOf(certificate: Buffer): Buffer | undefined {
  const signedPart = contentAt(certificate, contentAt(certificate, 0).start);
  const oid = contentAt(certificate, contentAt(certificate, signedPart.end).start);
  const hash = HASHES_BY_SIGNATURE.get(certificate.toString('hex', oid.start, oid.end));
  return hash === undefined ? undefined : createHash(hash).update(certificate).digest();
}

/** Where the content of the DER element at `offset` lies. */
function contentAt(der: Buffer, offset: number): { start: number; end: number } {
  const first = der[offset + 1];
  const lengthBytes = first < 0x80 ? 0 : first - 0x80;
  const start = offset + 2 + lengthBytes;
  return { start, end: start + (lengthBytes === 0 ? first : der.readUIntBE(offset + 2, lengthBytes)) };
}
