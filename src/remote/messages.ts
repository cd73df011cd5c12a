// The decoded forms of the messages in protocol.ts.

export type Argument = string | number | boolean;

/** Spark SQL, with the values of its `:name` markers. */
export interface BoundSql {
  readonly text: string;
  readonly args?: Readonly<Record<string, Argument>>;
}

export type PlanMessage =
  { readonly root: Uint8Array } | { readonly command: { readonly sqlCommand: { readonly input: Uint8Array } } };

export interface IntervalFields {
  readonly startField?: number;
  readonly endField?: number;
}

/** It has one field. Those that are not listed have no parts. */
export interface TypeMessage {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly string?: { readonly collation?: string };
  readonly time?: { readonly precision?: number };
  readonly yearMonthInterval?: IntervalFields;
  readonly dayTimeInterval?: IntervalFields;
  readonly array?: { readonly elementType: TypeMessage };
  readonly map?: { readonly keyType: TypeMessage; readonly valueType: TypeMessage };
  readonly struct?: { readonly fields?: readonly FieldMessage[] };
  readonly udt?: { readonly sqlType: TypeMessage };
}

export interface FieldMessage {
  readonly name?: string;
  readonly dataType: TypeMessage;
  /** JSON. */
  readonly metadata?: string;
}

export interface SessionResponse {
  /** Changes when the server has lost the session, and made another under the same id. */
  readonly serverSessionId?: string;
}

export interface AnalyzeResponse extends SessionResponse {
  readonly schema: { readonly schema: TypeMessage };
}

export interface ArrowBatch {
  readonly rowCount?: number;
  /** A whole Arrow stream. */
  readonly data: Uint8Array;
  readonly startOffset?: number;
}

export interface ExecuteResponse extends SessionResponse {
  readonly responseId: string;
  readonly schema?: TypeMessage;
  readonly arrowBatch?: ArrowBatch;
  readonly sqlCommandResult?: { readonly relation?: Uint8Array };
  readonly resultComplete?: object;
}
