import { CircleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Failure } from '../../src/http/failure.ts';
import { sentenceOf } from '../requests.ts';

export function FailureBox({ failure }: { failure: Failure }): VNode {
  return (
    <div class="failure" role="alert">
      <CircleAlert />
      <div>
        {failure.errorClass && <code>{failure.errorClass}</code>}
        <p>{sentenceOf(failure)}</p>
        {failure.hint && <p class="muted">{failure.hint}</p>}
      </div>
    </div>
  );
}
