// Spark's names for data files. It reads a file's bucket from its name.

export interface FileNameParts {
  readonly number: number;
  /** Shared by the files of one write, and never used again. */
  readonly writeId: string;
  readonly bucket: number | undefined;
  readonly suffix: string;
}

export function dataFileName({ number, writeId, bucket, suffix }: FileNameParts): string {
  const ending = bucket === undefined ? '-c000' : `_${fiveDigits(bucket)}.c000`;
  return `part-${fiveDigits(number)}-${writeId}${ending}${suffix}`;
}

export function bucketOfFile(name: string): number | undefined {
  const match = /_(\d+)\.c000\./.exec(name);
  return match === null ? undefined : Number(match[1]);
}

function fiveDigits(number: number): string {
  return String(number).padStart(5, '0');
}
