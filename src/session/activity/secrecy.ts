import { isSecretName, maskSecrets } from '../../access/secrets.ts';

/**
 * Whether a statement's plans and errors must not be shown. They repeat its literals and parameters in forms that
 * masking would not know.
 */
export function mayHoldSecret(sql: string, hasParameters: boolean): boolean {
  // In place of each marker stands a string, which is masked wherever a literal would be.
  const withValues = hasParameters ? sql.replace(/\?|\$\d+|(?<!:):\w+/g, "''") : sql;
  return maskSecrets(withValues) !== withValues || (hasParameters && isSecretName(sql));
}
