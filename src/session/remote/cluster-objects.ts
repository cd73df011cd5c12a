import { CATALOG_NAME, GLOBAL_DATABASE } from '../../catalog/catalog.ts';
import type { ClusterCatalog, ClusterRelation } from '../../catalog/cluster-link.ts';
import type { CatalogRelation } from '../../catalog/lookup.ts';
import { PendingResults } from '../../catalog/pending-results.ts';
import { isTemporarySchema, TEMPORARY_SCHEMA } from '../../catalog/postgres/schema-names.ts';
import type { SessionState } from '../../catalog/session-state.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { nameSql } from '../../remote/sql/names.ts';
import { declaredFieldsOfSchema } from '../../remote/types.ts';
import type { Field } from '../../types/data-type.ts';
import { fleeting } from '../../types/fleeting.ts';
import { type ClusterSession, isOutage } from './cluster-session.ts';

const REQUESTS_AT_ONCE = 8;
const NOT_FOUND = /^(TABLE_OR_VIEW_NOT_FOUND|SCHEMA_NOT_FOUND|REQUIRES_SINGLE_PART_NAMESPACE)/;

/** Asks the cluster about its objects, each at most once. Nothing is kept past the statement. */
export class ClusterObjects implements ClusterCatalog {
  private readonly cluster: ClusterSession;
  private readonly session: SessionState;
  private readonly databaseList = new PendingResults<string[]>();
  private readonly relationList = new PendingResults<ClusterRelation[]>();
  private readonly columnLists = new PendingResults<Field[][]>();
  private readonly schemas = new PendingResults<Field[] | undefined>();

  constructor(cluster: ClusterSession, session: SessionState) {
    this.cluster = cluster;
    this.session = session;
  }

  databases(): readonly string[] {
    return fleeting(this.databaseList.get('', () => listDatabases(this.cluster)));
  }

  relations(): readonly ClusterRelation[] {
    const databases = this.databases();
    return this.relationList.get('', async () => {
      const stored = await mapSeveral(databases, (database) => this.relationsIn(database));
      const views = await this.cluster.rows(`SHOW VIEWS IN ${GLOBAL_DATABASE}`);
      const temporary = views.map(([schema, name]) => ({
        schema: schema ? GLOBAL_DATABASE : TEMPORARY_SCHEMA,
        name: String(name),
        isView: true,
      }));
      return [...stored.flat(), ...temporary];
    });
  }

  columns(relations: readonly ClusterRelation[]): readonly (readonly Field[])[] {
    const names = relations.map(({ schema, name }) => this.nameOnCluster([schema, name]));
    const describe = (name: readonly string[]): Promise<Field[]> =>
      this.describe(name).catch((thrown) => (isOutage(thrown) ? Promise.reject(thrown) : []));
    return this.columnLists.get(JSON.stringify(names), () => mapSeveral(names, describe));
  }

  findRelation(written: readonly string[]): CatalogRelation | undefined {
    const clusterName = this.nameOnCluster(written);
    const schema = this.schemas.get(nameSql(clusterName), () => this.describe(clusterName).catch(unlessNotFound));
    if (schema === undefined) return undefined;
    const name = [CATALOG_NAME, this.session.database].slice(0, Math.max(3 - clusterName.length, 0));
    const statistics = { rowCount: 0, columns: [] };
    return { kind: 'memory', name: [...name, ...clusterName], schema, batches: [], statistics, clusterName, fill };
  }

  nameOnCluster(written: readonly string[]): readonly string[] {
    const name = written.length === 3 && written[0] === this.session.databaseName ? written.slice(1) : written;
    return name.length === 2 && isTemporarySchema(name[0]) ? name.slice(1) : name;
  }

  private async describe(name: readonly string[]): Promise<Field[]> {
    return declaredFieldsOfSchema(await this.cluster.schemaOf({ text: `SELECT * FROM ${nameSql(name)}` }));
  }

  private async relationsIn(schema: string): Promise<ClusterRelation[]> {
    const stored = async (objects: string): Promise<string[]> => {
      const rows = await this.cluster.rows(`SHOW ${objects} IN ${nameSql([schema])}`);
      return rows.filter(([, , isTemporary]) => !isTemporary).map(([, name]) => String(name));
    };
    // Not every catalog has views.
    const noViews = (thrown: unknown): string[] | Promise<never> => (isOutage(thrown) ? Promise.reject(thrown) : []);
    const [tables, views] = await Promise.all([stored('TABLES'), stored('VIEWS').catch(noViews)]);
    return [...new Set([...tables, ...views])].map((name) => ({ schema, name, isView: views.includes(name) }));
  }
}

export async function listDatabases(cluster: ClusterSession): Promise<string[]> {
  const rows = await cluster.rows('SHOW DATABASES');
  return rows.map(([name]) => String(name).replace(/^`(.*)`$/s, '$1'));
}

/** The local engine must never take a table of the cluster's for an empty one. */
function fill(): never {
  throw notImplemented("reading a cluster's table in this statement");
}

function unlessNotFound(thrown: unknown): undefined {
  if (thrown instanceof SqlError && NOT_FOUND.test(thrown.errorClass)) return undefined;
  throw thrown;
}

async function mapSeveral<Item, Result>(
  items: readonly Item[],
  ask: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += REQUESTS_AT_ONCE) {
    results.push(...(await Promise.all(items.slice(start, start + REQUESTS_AT_ONCE).map(ask))));
  }
  return results;
}
