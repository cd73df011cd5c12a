/** The columns of `sales` in random.sql. */
export const SALES_COLUMNS = {
  id: 'BIGINT',
  customer_id: 'INT',
  country: 'STRING',
  category: 'STRING',
  quantity: 'INT',
  price: 'DECIMAL(9, 2)',
  weight: 'DOUBLE',
  is_gift: 'BOOLEAN',
  shipped_on: 'DATE',
  ordered_at: 'TIMESTAMP WITHOUT TIME ZONE',
  note: 'STRING',
};

export const SALES_SCHEMA = Object.entries(SALES_COLUMNS)
  .map(([name, type]) => `${name} ${type}`)
  .join(', ');
