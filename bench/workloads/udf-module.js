export const scaled = { args: ['INT'], returns: 'INT', fn: (x) => 2 * x + 1 };
export const blended = { args: ['DOUBLE', 'DOUBLE'], returns: 'DOUBLE', fn: (x, y) => 0.25 * x + 0.75 * y };
