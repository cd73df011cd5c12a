import { withFilesListed } from '../../plan/file-set.ts';
import { partitionFilter } from '../../sources/scan.ts';
import type { Rule } from '../rule.ts';

/** Finds the files of just those partitions that may pass a scan's conditions. The scan would skip the others anyway. */
export const listPartitions: Rule = {
  name: 'listPartitions',
  required: true,
  order: 'bottomUp',
  rewrite: (plan) => {
    if (plan.kind !== 'scan' || plan.files.unlisted === undefined) return plan;
    return { ...plan, files: withFilesListed(plan.files, partitionFilter(plan)) };
  },
};
