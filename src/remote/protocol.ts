import protobuf from 'protobufjs';

/**
 * The part of Spark Connect's protocol that is used, with Spark's field numbers. A relation is declared as bytes
 * wherever it is only passed on, so that one from the server goes back with all its fields.
 */
const DECLARATIONS = `
syntax = "proto2";

message Empty {}
message UserContext { optional string user_id = 1; }
message Plan { optional bytes root = 1; optional Command command = 2; }
message Command { optional SqlCommand sql_command = 5; }
message SqlCommand { optional bytes input = 6; }
message Relation { optional Sql sql = 10; }
message Sql { optional string query = 1; map<string, Expression> named_arguments = 4; }
message Expression { optional Literal literal = 1; }
message Literal { optional bool boolean = 3; optional int32 integer = 6; optional string string = 13; }

message DataType {
  optional Empty void = 1; optional Empty binary = 2; optional Empty boolean = 3; optional Empty tinyint = 4;
  optional Empty smallint = 5; optional Empty int = 6; optional Empty bigint = 7; optional Empty float = 8;
  optional Empty double = 9; optional DecimalType decimal = 10; optional StringType string = 11;
  optional Empty char = 12; optional Empty varchar = 13; optional Empty date = 14; optional Empty timestamp = 15;
  optional Empty timestampNtz = 16; optional Empty calendar_interval = 17;
  optional IntervalType year_month_interval = 18; optional IntervalType day_time_interval = 19;
  optional ArrayType array = 20; optional StructType struct = 21; optional MapType map = 22;
  optional UserType udt = 23; optional Empty variant = 25; optional TimeType time = 28;
}
message DecimalType { optional int32 scale = 1; optional int32 precision = 2; }
message StringType { optional string collation = 2; }
message TimeType { optional int32 precision = 1; }
message IntervalType { optional int32 start_field = 1; optional int32 end_field = 2; }
message ArrayType { optional DataType element_type = 1; }
message MapType { optional DataType key_type = 1; optional DataType value_type = 2; }
message UserType { optional DataType sql_type = 5; }
message StructType { repeated StructField fields = 1; }
message StructField { optional string name = 1; optional DataType data_type = 2; optional string metadata = 4; }

message AnalyzePlanRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional string client_type = 3;
  optional SchemaRequest schema = 4; optional string observed_session_id = 17;
}
message SchemaRequest { optional Plan plan = 1; }
message AnalyzePlanResponse { optional SchemaResponse schema = 2; optional string server_session_id = 15; }
message SchemaResponse { optional DataType schema = 1; }

message ConfigRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional ConfigOperation operation = 3;
  optional string client_type = 4; optional string observed_session_id = 8;
}
message ConfigOperation { optional Pairs set = 1; optional Keys unset = 6; }
message Pairs { repeated Pair pairs = 1; }
message Pair { optional string key = 1; optional string value = 2; }
message Keys { repeated string keys = 1; }
message ConfigResponse { optional string server_session_id = 4; }

message ExecutePlanRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional Plan plan = 3;
  optional string client_type = 4; repeated RequestOption request_options = 5; optional string operation_id = 6;
  optional string observed_session_id = 8;
}
message RequestOption { optional ReattachOptions reattach_options = 1; }
message ReattachOptions { optional bool reattachable = 1; }
message ExecutePlanResponse {
  optional ArrowBatch arrow_batch = 2; optional SqlCommandResult sql_command_result = 5; optional DataType schema = 7;
  optional string response_id = 13; optional Empty result_complete = 14; optional string server_session_id = 15;
}
message ArrowBatch { optional int64 row_count = 1; optional bytes data = 2; optional int64 start_offset = 3; }
message SqlCommandResult { optional bytes relation = 1; }

message ReattachExecuteRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional string operation_id = 3;
  optional string client_type = 4; optional string last_response_id = 5; optional string observed_session_id = 6;
}
message ReleaseExecuteRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional string operation_id = 3;
  optional string client_type = 4; optional Empty release_all = 5;
}
message InterruptRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional string client_type = 3;
  optional int32 interrupt_type = 4; optional string operation_id = 6;
}
message InterruptResponse { repeated string interrupted_ids = 2; }
message ReleaseSessionRequest {
  optional string session_id = 1; optional UserContext user_context = 2; optional string client_type = 3;
}

message Status { repeated Detail details = 3; }
message Detail { optional string type_url = 1; optional bytes value = 2; }
message ErrorInfo { map<string, string> metadata = 3; }
`;

const { root } = protobuf.parse(DECLARATIONS);

export const SERVICE = '/spark.connect.SparkConnectService';

/** Each takes the message that is named after it, and gives this one. */
export const RESPONSE_TYPES = {
  AnalyzePlan: 'AnalyzePlanResponse',
  Config: 'ConfigResponse',
  ExecutePlan: 'ExecutePlanResponse',
  ReattachExecute: 'ExecutePlanResponse',
  ReleaseExecute: 'Empty',
  Interrupt: 'InterruptResponse',
  ReleaseSession: 'Empty',
} as const;

export type Method = keyof typeof RESPONSE_TYPES;

export function encode(type: string, message: object): Buffer {
  const bytes = root.lookupType(type).encode(message).finish();
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A field that was not sent is absent. */
export function decode<Message>(type: string, bytes: Uint8Array): Message {
  const declared = root.lookupType(type);
  return declared.toObject(declared.decode(bytes), { longs: Number }) as Message;
}
