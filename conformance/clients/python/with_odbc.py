from os import environ

import pyodbc
from exercise import Driver, exercise


class Odbc(Driver):
    def tables(self):
        return [table.table_name for table in self.connection.cursor().tables(schema="default")]

    def columns(self):
        return [column.column_name for column in self.connection.cursor().columns("originals")]

    def paging_cursor(self):
        return self.connection.cursor()

    def cancel(self, cursor):
        cursor.cancel()

    def recover(self, error):
        self.connection.rollback()
        return error.args[0]


settings = {
    "driver": "PostgreSQL Unicode",
    "server": environ["PGHOST"],
    "port": environ["PGPORT"],
    "database": environ["PGDATABASE"],
    "uid": environ["PGUSER"],
    "BoolsAsChar": 0,
    "UseDeclareFetch": 1,
    "Fetch": environ["PAGE_ROWS"],
}
exercise(Odbc(pyodbc.connect(**settings)))
