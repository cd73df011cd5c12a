from os import environ

import psycopg
from exercise import Driver, exercise
from psycopg.types.json import JsonDumper


class Psycopg3(Driver):
    def write(self, rows):
        super().write(rows)
        # The inner block is a savepoint.
        with self.connection.transaction(), self.connection.transaction():
            cursor = self.connection.cursor(binary=True)
            rows_in_binary = cursor.execute(environ["READ_SQL"]).fetchall()
            types = [column.type_code for column in cursor.description]
            with cursor.copy("COPY copies FROM STDIN (FORMAT binary)") as copy:
                copy.set_types(types)
                for row in rows_in_binary:
                    copy.write_row(row)


psycopg.adapters.register_dumper(dict, JsonDumper)
exercise(Psycopg3(psycopg.connect(environ["DATABASE_URL"])))
