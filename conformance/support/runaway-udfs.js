export const forever = {
  args: ['BIGINT'],
  returns: 'INT',
  fn: () => {
    for (;;);
  },
};
