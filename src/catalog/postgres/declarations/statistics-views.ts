const INDEX_ACTIVITY = `
  relid:oid indexrelid:oid schemaname:name relname:name indexrelname:name idx_scan:int8 last_idx_scan:timestamptz
  idx_tup_read:int8 idx_tup_fetch:int8`;

const TABLE_ACTIVITY = `
  relid:oid schemaname:name relname:name seq_scan:int8 last_seq_scan:timestamptz seq_tup_read:int8 idx_scan:int8
  last_idx_scan:timestamptz idx_tup_fetch:int8 n_tup_ins:int8 n_tup_upd:int8 n_tup_del:int8 n_tup_hot_upd:int8
  n_tup_newpage_upd:int8 n_live_tup:int8 n_dead_tup:int8 n_mod_since_analyze:int8 n_ins_since_vacuum:int8
  last_vacuum:timestamptz last_autovacuum:timestamptz last_analyze:timestamptz last_autoanalyze:timestamptz
  vacuum_count:int8 autovacuum_count:int8 analyze_count:int8 autoanalyze_count:int8`;

const INDEX_READS = `
  relid:oid indexrelid:oid schemaname:name relname:name indexrelname:name idx_blks_read:int8 idx_blks_hit:int8`;

const TABLE_READS = `
  relid:oid schemaname:name relname:name heap_blks_read:int8 heap_blks_hit:int8 idx_blks_read:int8 idx_blks_hit:int8
  toast_blks_read:int8 toast_blks_hit:int8 tidx_blks_read:int8 tidx_blks_hit:int8`;

/** The views of pg_catalog on statistics and activity. */
export const STATISTICS_VIEWS: Readonly<Record<string, string>> = {
  pg_stat_activity: `
    datid:oid datname:name pid:int4 leader_pid:int4 usesysid:oid usename:name application_name client_addr:inet
    client_hostname client_port:int4 backend_start:timestamptz xact_start:timestamptz query_start:timestamptz
    state_change:timestamptz wait_event_type wait_event state backend_xid:xid backend_xmin:xid query_id:int8 query
    backend_type`,
  pg_stat_all_indexes: INDEX_ACTIVITY,
  pg_stat_all_tables: TABLE_ACTIVITY,
  pg_stat_database: `
    datid:oid datname:name numbackends:int4 xact_commit:int8 xact_rollback:int8 blks_read:int8 blks_hit:int8
    tup_returned:int8 tup_fetched:int8 tup_inserted:int8 tup_updated:int8 tup_deleted:int8 conflicts:int8
    temp_files:int8 temp_bytes:int8 deadlocks:int8 checksum_failures:int8 checksum_last_failure:timestamptz
    blk_read_time:float8 blk_write_time:float8 session_time:float8 active_time:float8
    idle_in_transaction_time:float8 sessions:int8 sessions_abandoned:int8 sessions_fatal:int8 sessions_killed:int8
    stats_reset:timestamptz`,
  pg_stat_gssapi: 'pid:int4 gss_authenticated:bool principal encrypted:bool',
  pg_stat_replication: `
    pid:int4 usesysid:oid usename:name application_name client_addr:inet client_hostname client_port:int4
    backend_start:timestamptz backend_xmin:xid state sent_lsn:pg_lsn write_lsn:pg_lsn flush_lsn:pg_lsn
    replay_lsn:pg_lsn write_lag:interval flush_lag:interval replay_lag:interval sync_priority:int4 sync_state
    reply_time:timestamptz`,
  pg_stat_ssl: 'pid:int4 ssl:bool version cipher bits:int4 client_dn client_serial:numeric issuer_dn',
  pg_stat_subscription: `
    subid:oid subname:name pid:int4 relid:oid received_lsn:pg_lsn last_msg_send_time:timestamptz
    last_msg_receipt_time:timestamptz latest_end_lsn:pg_lsn latest_end_time:timestamptz`,
  pg_stat_user_functions: 'funcid:oid schemaname:name funcname:name calls:int8 total_time:float8 self_time:float8',
  pg_stat_user_indexes: INDEX_ACTIVITY,
  pg_stat_user_tables: TABLE_ACTIVITY,
  pg_stat_wal_receiver: `
    pid:int4 status receive_start_lsn:pg_lsn receive_start_tli:int4 written_lsn:pg_lsn flushed_lsn:pg_lsn
    received_tli:int4 last_msg_send_time:timestamptz last_msg_receipt_time:timestamptz latest_end_lsn:pg_lsn
    latest_end_time:timestamptz slot_name sender_host sender_port:int4 conninfo`,
  pg_statio_all_indexes: INDEX_READS,
  pg_statio_all_tables: TABLE_READS,
  pg_statio_user_indexes: INDEX_READS,
  pg_statio_user_tables: TABLE_READS,
  pg_stats: `
    schemaname:name tablename:name attname:name inherited:bool null_frac:float4 avg_width:int4 n_distinct:float4
    most_common_vals:anyarray most_common_freqs:_float4 histogram_bounds:anyarray correlation:float4
    most_common_elems:anyarray most_common_elem_freqs:_float4 elem_count_histogram:_float4`,
};
