import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [INTEGER, BITS, OCTETS, OID, TEXT, TIME, SEQUENCE, SET] = [0x02, 0x03, 0x04, 0x06, 0x0c, 0x17, 0x30, 0x31];
const [VERSION, EXTENSIONS, DNS_NAME, IP_ADDRESS] = [0xa0, 0xa3, 0x82, 0x87];
const OIDS = { sha256: '2a8648ce3d040302', sha384: '2a8648ce3d040303', commonName: '550403', otherNames: '551d11' };

function der(tag: number, ...parts: (Buffer | string)[]): Buffer {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = content;
  const lengthBytes = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.of(tag, ...lengthBytes), content]);
}

function oid(name: keyof typeof OIDS): Buffer {
  return der(OID, Buffer.from(OIDS[name], 'hex'));
}

/** Writes a new key, and a certificate for localhost that it has signed itself. Node has no function for that. */
export function writeCertificate(
  folder: string,
  hash: 'sha256' | 'sha384' = 'sha256',
): { tlsCert: string; tlsKey: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const algorithm = der(SEQUENCE, oid(hash));
  const name = der(SEQUENCE, der(SET, der(SEQUENCE, oid('commonName'), der(TEXT, 'localhost'))));
  const hosts = der(SEQUENCE, der(DNS_NAME, 'localhost'), der(IP_ADDRESS, Buffer.of(127, 0, 0, 1)));
  const signed = der(
    SEQUENCE,
    der(VERSION, der(INTEGER, Buffer.of(2))),
    der(INTEGER, Buffer.of(1)),
    algorithm,
    name,
    der(SEQUENCE, der(TIME, '200101000000Z'), der(TIME, '491231000000Z')),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(EXTENSIONS, der(SEQUENCE, der(SEQUENCE, oid('otherNames'), der(OCTETS, hosts)))),
  );
  const certificate = der(SEQUENCE, signed, algorithm, der(BITS, Buffer.of(0), sign(hash, signed, privateKey)));
  const files = { tlsCert: join(folder, 'server.crt'), tlsKey: join(folder, 'server.key') };
  writeFileSync(files.tlsCert, new X509Certificate(certificate).toString());
  writeFileSync(files.tlsKey, privateKey.export({ type: 'pkcs8', format: 'pem' }));
  return files;
}
