"""Prints what a driver sees, for ../exercise.ts to judge."""

import threading
from os import environ

CANCEL_AFTER_SECONDS = 1


class Driver:
    """The steps as a driver of Python's database API takes them."""

    def __init__(self, connection):
        self.connection = connection

    def query(self, sql, *parameters):
        with self.connection.cursor() as cursor:
            cursor.execute(sql, *parameters)
            return cursor.fetchall() if cursor.description else []

    def tables(self):
        return [name for (name,) in self.query(environ["TABLES_SQL"])]

    def columns(self):
        return [name for (name,) in self.query(environ["COLUMNS_SQL"])]

    def write(self, rows):
        with self.connection.cursor() as cursor:
            cursor.executemany(environ["WRITE_SQL"], rows)
        self.connection.commit()

    def paging_cursor(self):
        return self.connection.cursor("pages")

    def pages(self, sql, size):
        with self.paging_cursor() as cursor:
            cursor.execute(sql)
            while page := cursor.fetchmany(size):
                yield page

    def start_and_cancel(self, sql):
        with self.connection.cursor() as cursor:
            threading.Timer(CANCEL_AFTER_SECONDS, self.cancel, [cursor]).start()
            cursor.execute(sql)
            cursor.fetchall()

    def cancel(self, cursor):
        self.connection.cancel()

    def recover(self, error):
        """Gives the error's SQLSTATE."""
        self.connection.rollback()
        return error.sqlstate


def exercise(driver):
    for name in driver.tables():
        print("table", name)
    for name in driver.columns():
        print("column", name)

    originals = driver.query(environ["READ_SQL"])
    for value in originals[0]:
        print("value", value.hex() if isinstance(value, (bytes, memoryview)) else value)
    driver.write(originals)

    def square(number):
        return driver.query(environ["SQUARE_SQL"], [number])[0][0]

    for number in range(10):
        print("square", square(number))

    ids = [row[0] for page in driver.pages(environ["LARGE_SQL"], int(environ["PAGE_ROWS"])) for row in page]
    print("paged", len(ids), sum(ids))

    for run, sql in [(driver.start_and_cancel, environ["ENDLESS_SQL"]), (driver.query, environ["FAILING_SQL"])]:
        try:
            run(sql)
        except Exception as error:
            print("error", driver.recover(error))
        print("recovered", square(7))
