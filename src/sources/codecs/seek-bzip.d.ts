declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
  }

  interface Output {
    writeByte(byte: number): void;
  }

  /** One stream, which is read a block at a time. */
  interface Decoder {
    readonly streamCRC: number;
    readonly reader: { read(bits: number): number };
    /** Returns false at the end of the stream. */
    _init_block(): boolean;
    _read_bunzip(): void;
  }

  const bunzip: {
    new (input: Input, output: Output): Decoder;
    readonly Stream: new () => Input;
    decode(input: Input, output: Output): void;
  };
  export default bunzip;
}
