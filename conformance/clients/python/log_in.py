"""Logs in with psycopg 3, for ../login.ts to judge."""

import os

import psycopg

with psycopg.connect() as connection:
    print(connection.execute(os.environ["LOGIN_SQL"]).fetchone()[0])
