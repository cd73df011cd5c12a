// Preloaded into a server. While the file that FULL_DISK_SWITCH names exists, writes of the bytes in it fail with ENOSPC.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { writeFile } = fs;
fs.writeFile = function writeUntilFull(file, bytes, done) {
  const path = process.env.FULL_DISK_SWITCH;
  if (!fs.existsSync(path) || !Buffer.from(bytes).includes(fs.readFileSync(path))) return writeFile(file, bytes, done);
  const error = Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  writeFile(file, bytes.subarray(0, bytes.length / 2), () => done(error));
};
syncBuiltinESMExports();
