from os import environ

import pyarrow
from adbc_driver_postgresql import dbapi
from exercise import Driver, exercise


class Adbc(Driver):
    def listed_tables(self):
        catalogs = self.connection.adbc_get_objects(db_schema_filter="default").read_all().to_pylist()
        schemas = [schema for catalog in catalogs for schema in catalog["catalog_db_schemas"]]
        return [table for schema in schemas for table in schema["db_schema_tables"]]

    def tables(self):
        return [table["table_name"] for table in self.listed_tables()]

    def columns(self):
        return self.connection.adbc_get_table_schema("originals").names

    def write(self, rows):
        with self.connection.cursor() as cursor:
            table = cursor.execute(environ["READ_SQL"]).fetch_arrow_table()
            # The driver reads a numeric as a string.
            decimals = pyarrow.array(table["a_decimal"].to_pylist()).cast(pyarrow.decimal128(24, 4))
            table = table.set_column(table.column_names.index("a_decimal"), "a_decimal", decimals)
            cursor.executemany(environ["WRITE_SQL"], table)
            cursor.adbc_ingest("copies", table, mode="append")
        self.connection.commit()

    def pages(self, sql, size):
        with self.connection.cursor() as cursor:
            for batch in cursor.execute(sql).fetch_record_batch():
                yield zip(batch[0].to_pylist())

    def cancel(self, cursor):
        cursor.adbc_cancel()


def check_new_table(connection):
    table = pyarrow.table({"id": [1, 2], "Unit Price": [0.1, None], "tags": [["a"], None]})
    with connection.cursor() as cursor:
        cursor.adbc_ingest("ingested", table)
        assert cursor.execute("SELECT * FROM ingested").fetch_arrow_table().to_pylist() == table.to_pylist()


connection = dbapi.connect(environ["DATABASE_URL"])
exercise(Adbc(connection))
check_new_table(connection)
