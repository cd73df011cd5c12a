import { MICROS_PER_DAY } from '../../types/datetime/units.ts';

export const NULL_LENGTH = -1;

/** Postgres counts from 2000-01-01. */
export const EPOCH_DAYS = 10_957;
export const EPOCH_MICROS = EPOCH_DAYS * MICROS_PER_DAY;

/** A numeric is a list of groups of four decimal digits. */
export const NUMERIC_GROUP = 4;
export const NUMERIC_NEGATIVE = 0x4000;
