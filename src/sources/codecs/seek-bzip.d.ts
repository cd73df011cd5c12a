declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
  }

  const bunzip: {
    readonly Stream: new () => Input;
    decode(input: Input, output: { writeByte(byte: number): void }): void;
  };
  export default bunzip;
}
