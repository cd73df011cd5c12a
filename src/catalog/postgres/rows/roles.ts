import type { Role } from '../../../access/identity.ts';
import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import type { Inventory, ListedRelation } from '../inventory.ts';
import { OWNER_OID } from '../oids.ts';
import { isWritable, standardName } from './relations.ts';
import type { RowSources } from './row-source.ts';

/** There are no grants. Each connection sees one role, its own user, which owns everything. */
export const ROLE_ROWS: RowSources = {
  pg_authid: roleRows,
  pg_roles: roleRows,
  pg_user: userRows,
  pg_shadow: userRows,
  enabled_roles: ({ sources }) => [{ role_name: sources.session.user }],
  table_privileges: tableGrants,
  role_table_grants: tableGrants,
};

function roleRows({ sources }: Inventory): SystemRow[] {
  return [
    {
      oid: OWNER_OID,
      rolname: sources.session.user,
      rolsuper: sources.session.role === 'admin',
      rolinherit: true,
      rolcreaterole: false,
      rolcreatedb: false,
      rolcanlogin: true,
      rolreplication: false,
      rolbypassrls: false,
      rolconnlimit: -1,
    },
  ];
}

function userRows({ sources }: Inventory): SystemRow[] {
  const usename = sources.session.user;
  const usesuper = sources.session.role === 'admin';
  return [{ usename, usesysid: OWNER_OID, usecreatedb: false, usesuper, userepl: false, usebypassrls: false }];
}

function tableGrants(inventory: Inventory): SystemRow[] {
  const { user, role } = inventory.sources.session;
  return inventory.relations().flatMap((relation) =>
    privilegesOn(relation, role).map((privilege) => ({
      ...standardName(relation, inventory),
      grantor: user,
      grantee: user,
      privilege_type: privilege,
      is_grantable: 'NO',
      with_hierarchy: privilege === 'SELECT' ? 'YES' : 'NO',
    })),
  );
}

function privilegesOn(relation: ListedRelation, role: Role): string[] {
  return role !== 'reader' && isWritable(relation) ? ['SELECT', 'INSERT', 'TRUNCATE'] : ['SELECT'];
}
