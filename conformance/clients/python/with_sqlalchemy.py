import threading
from datetime import date, datetime, timezone
from os import environ

import pandas
import sqlalchemy
from exercise import CANCEL_AFTER_SECONDS, Driver, exercise


class SqlAlchemy(Driver):
    def query(self, sql, parameters=()):
        return self.connection.exec_driver_sql(sql, tuple(parameters)).all()

    def tables(self):
        inspector = sqlalchemy.inspect(self.connection)
        return inspector.get_table_names() + inspector.get_view_names()

    def columns(self):
        return [column["name"] for column in sqlalchemy.inspect(self.connection).get_columns("originals")]

    def write(self, rows):
        copies = sqlalchemy.Table("copies", sqlalchemy.MetaData(), autoload_with=self.connection)
        present = [{name: value for name, value in row._mapping.items() if value is not None} for row in rows]
        for values in present:
            self.connection.execute(copies.insert().values(values or {"an_int": None}))
        self.connection.commit()

    def pages(self, sql, size):
        streaming = sqlalchemy.text(sql).execution_options(stream_results=True)
        return (frame.values for frame in pandas.read_sql(streaming, self.connection, chunksize=size))

    def start_and_cancel(self, sql):
        threading.Timer(CANCEL_AFTER_SECONDS, self.connection.connection.cancel).start()
        self.query(sql)

    def recover(self, error):
        self.connection.rollback()
        return error.orig.sqlstate


def check_data_frame(engine):
    frame = pandas.DataFrame(
        {
            "id": [1, 2],
            "Unit Price": [0.1, None],
            "note": ["it's \\ é", None],
            "paid": [True, False],
            "seen": [datetime(2024, 2, 29, 1, 2, 3), None],
            "sent": [datetime(2024, 2, 29, 1, 2, 3, tzinfo=timezone.utc), None],
            "day": [date(2024, 2, 29), None],
        }
    )
    for if_exists in ["fail", "replace", "append"]:
        frame.to_sql("frame", engine, index=False, if_exists=if_exists)
    twice = pandas.concat([frame, frame]).sort_values("id", ignore_index=True)
    pandas.testing.assert_frame_equal(pandas.read_sql("SELECT * FROM frame ORDER BY id", engine), twice)
    assert pandas.read_sql_table("frame", engine).shape == twice.shape


engine = sqlalchemy.create_engine(environ["DATABASE_URL"].replace("postgresql", "postgresql+psycopg"))
exercise(SqlAlchemy(engine.connect()))
check_data_frame(engine)
