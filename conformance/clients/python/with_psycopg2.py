import io
from os import environ

import psycopg2
from exercise import Driver, exercise
from psycopg2.extras import Json


class Psycopg2(Driver):
    def write(self, rows):
        super().write(rows)
        data = io.StringIO()
        with self.connection, self.connection.cursor() as cursor:
            cursor.copy_to(data, "originals")
            data.seek(0)
            cursor.copy_from(data, "copies")

    def recover(self, error):
        self.connection.rollback()
        return error.pgcode


psycopg2.extensions.register_adapter(dict, Json)
exercise(Psycopg2(psycopg2.connect(environ["DATABASE_URL"])))
