// Preloaded into a server. While the file that FULL_DISK_SWITCH names exists, writes of the bytes in it fail with ENOSPC.
import { existsSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';

const handle = await open(process.execPath);
const FileHandle = Object.getPrototypeOf(handle);
await handle.close();

const { writeFile } = FileHandle;
FileHandle.writeFile = async function writeUntilFull(bytes) {
  const path = process.env.FULL_DISK_SWITCH;
  if (!existsSync(path) || !Buffer.from(bytes).includes(readFileSync(path))) return writeFile.call(this, bytes);
  await writeFile.call(this, bytes.subarray(0, bytes.length / 2));
  throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
};
