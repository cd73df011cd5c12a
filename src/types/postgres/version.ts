/** The version of Postgres whose protocol and dialect the server speaks. */
export const POSTGRES_VERSION = '16.0';
