import { modificationTime, sparkPath } from '../../plan/file-facts.ts';
import { BIGINT, BINARY, STRING, TIMESTAMP } from '../../types/data-type.ts';
import { fileContent, rowPerFileFormat } from './whole-files.ts';

export const binaryFileFormat = rowPerFileFormat('binaryFile', [
  { name: 'path', type: STRING, of: (file) => decodeURIComponent(sparkPath(file)) },
  { name: 'modificationTime', type: TIMESTAMP, of: modificationTime },
  { name: 'length', type: BIGINT, of: ({ size }) => size },
  { name: 'content', type: BINARY, of: fileContent },
]);
