/** The views of pg_catalog, but for those of statistics. */
export const CATALOG_VIEWS: Readonly<Record<string, string>> = {
  pg_available_extension_versions: `
    name:name version installed:bool superuser:bool trusted:bool relocatable:bool schema:name requires:_name comment`,
  pg_available_extensions: 'name:name default_version installed_version comment',
  pg_cursors: 'name statement is_holdable:bool is_binary:bool is_scrollable:bool creation_time:timestamptz',
  pg_group: 'groname:name grosysid:oid grolist:_oid',
  pg_indexes: 'schemaname:name tablename:name indexname:name tablespace:name indexdef',
  pg_locks: `
    locktype database:oid relation:oid page:int4 tuple:int2 virtualxid transactionid:xid classid:oid objid:oid
    objsubid:int2 virtualtransaction pid:int4 mode granted:bool fastpath:bool waitstart:timestamptz`,
  pg_matviews: `
    schemaname:name matviewname:name matviewowner:name tablespace:name hasindexes:bool ispopulated:bool definition`,
  pg_policies: 'schemaname:name tablename:name policyname:name permissive roles:_name cmd qual with_check',
  pg_prepared_statements: `
    name statement prepare_time:timestamptz parameter_types:_regtype result_types:_regtype from_sql:bool
    generic_plans:int8 custom_plans:int8`,
  pg_prepared_xacts: 'transaction:xid gid prepared:timestamptz owner:name database:name',
  pg_publication_tables: 'pubname:name schemaname:name tablename:name attnames:_name rowfilter',
  pg_replication_slots: `
    slot_name:name plugin:name slot_type datoid:oid database:name temporary:bool active:bool active_pid:int4
    xmin:xid catalog_xmin:xid restart_lsn:pg_lsn confirmed_flush_lsn:pg_lsn wal_status safe_wal_size:int8
    two_phase:bool`,
  pg_roles: `
    rolname:name rolsuper:bool rolinherit:bool rolcreaterole:bool rolcreatedb:bool rolcanlogin:bool
    rolreplication:bool rolconnlimit:int4 rolpassword rolvaliduntil:timestamptz rolbypassrls:bool rolconfig:_text
    oid:oid`,
  pg_rules: 'schemaname:name tablename:name rulename:name definition',
  pg_seclabels: 'objoid:oid classoid:oid objsubid:int4 objtype objnamespace:oid objname provider label',
  pg_sequences: `
    schemaname:name sequencename:name sequenceowner:name data_type:regtype start_value:int8 min_value:int8
    max_value:int8 increment_by:int8 cycle:bool cache_size:int8 last_value:int8`,
  pg_settings: `
    name setting unit category short_desc extra_desc context vartype source min_val max_val enumvals:_text boot_val
    reset_val sourcefile sourceline:int4 pending_restart:bool`,
  pg_shadow: `
    usename:name usesysid:oid usecreatedb:bool usesuper:bool userepl:bool usebypassrls:bool passwd
    valuntil:timestamptz useconfig:_text`,
  pg_tables: `
    schemaname:name tablename:name tableowner:name tablespace:name hasindexes:bool hasrules:bool hastriggers:bool
    rowsecurity:bool`,
  pg_timezone_names: 'name abbrev utc_offset:interval is_dst:bool',
  pg_user: `
    usename:name usesysid:oid usecreatedb:bool usesuper:bool userepl:bool usebypassrls:bool passwd
    valuntil:timestamptz useconfig:_text`,
  pg_user_mappings: 'umid:oid srvid:oid srvname:name umuser:oid usename:name umoptions:_text',
  pg_views: 'schemaname:name viewname:name viewowner:name definition',
};
