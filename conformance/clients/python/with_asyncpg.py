import asyncio
from os import environ

import asyncpg
from exercise import CANCEL_AFTER_SECONDS, Driver, exercise

wait = asyncio.new_event_loop().run_until_complete


class Asyncpg(Driver):
    """Works through a pool, which resets the connection after each use."""

    def query(self, sql, parameters=()):
        return wait(self.connection.fetch(sql, *parameters))

    def write(self, rows):
        wait(self.connection.executemany(environ["WRITE_SQL"], rows))
        wait(self.connection.copy_records_to_table("copies", records=rows))

    def pages(self, sql, size):
        async def read():
            async with self.connection.acquire() as connection, connection.transaction():
                return [row async for row in connection.cursor(sql, prefetch=size)]

        return [wait(read())]

    def start_and_cancel(self, sql):
        wait(self.connection.fetch(sql, timeout=CANCEL_AFTER_SECONDS))

    def recover(self, error):
        # asyncpg keeps the server's reply to its cancel request to itself, but waits for it before the next query.
        return "timeout" if isinstance(error, TimeoutError) else error.sqlstate


async def open_pool():
    return await asyncpg.create_pool(environ["DATABASE_URL"], min_size=1, max_size=1)


exercise(Asyncpg(wait(open_pool())))
