import type { IdSource } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { ExpandStep, Grouping, Pipeline, Source, StageId, Step } from '../physical-plan.ts';
import { Codes, type Coding, commonDictionary } from './codes.ts';

/** What a stage stores, now that some of its strings are codes. */
export interface StoredCodes {
  readonly coding: Coding;
  readonly grouping?: Grouping;
}

type Stored = ReadonlyMap<StageId, StoredCodes>;

/** Reads codes where earlier stages store them, and follows them to the end of the pipeline. */
export function codePipeline(pipeline: Pipeline, stored: Stored, ids: IdSource): { pipeline: Pipeline; codes: Codes } {
  const codes = new Codes(ids);
  const { source, coding } = codeSource(pipeline.source, stored);
  const { attributes, decoding } = codes.introduce(pipeline.attributes, coding);
  const steps = [...decoding, ...pipeline.steps.flatMap((step) => codeStep(step, codes, stored))];
  return { pipeline: { ...pipeline, source, attributes, steps }, codes };
}

function codeSource(source: Source, stored: Stored): { source: Source; coding: Coding } {
  const { coding = [], grouping } = ('stage' in source && stored.get(source.stage)) || {};
  if (source.kind === 'stored') return { source, coding: source.ordinals.map((ordinal) => coding[ordinal]) };
  return { source: source.kind === 'groups' && grouping ? { ...source, grouping } : source, coding };
}

function codeStep(step: Step, codes: Codes, stored: Stored): Step[] {
  switch (step.kind) {
    case 'project':
      for (const { attribute, expression } of step.items) codes.assign(attribute, expression);
      return [step];
    case 'probe': {
      const { attributes, decoding } = codes.introduce(step.tableAttributes, stored.get(step.stage)?.coding ?? []);
      // Decoding happens only where a string is used, which can be in the join's own condition.
      return [...decoding, { ...step, tableAttributes: attributes }];
    }
    case 'expand':
      return codeExpand(step, codes);
    case 'batchCalls':
      codes.forgetAll();
      return [step];
    default:
      return [step];
  }
}

function codeExpand({ added, projections }: ExpandStep, codes: Codes): Step[] {
  const coding = added.map((_, ordinal) => {
    const choices = projections.map((projection) => projection[ordinal]).filter((choice) => !isNull(choice));
    return commonDictionary(choices.map((choice) => codes.dictionaryOf(choice)));
  });
  const coded = projections.map((projection) =>
    projection.map((choice, ordinal) => (coding[ordinal] === undefined ? choice : codes.codeOf(choice))),
  );
  const { attributes, decoding } = codes.introduce(added, coding);
  return [{ kind: 'expand', added: attributes, projections: coded }, ...decoding];
}

function isNull(expression: Expression): boolean {
  return expression.kind === 'literal' && expression.value === null;
}
