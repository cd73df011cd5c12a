import type { ComponentChildren, VNode } from 'preact';
import type { Failure } from '../../src/http/failure.ts';
import { FailureBox } from './failure-box.tsx';

interface PageProps {
  readonly title: ComponentChildren;
  readonly tools?: ComponentChildren;
  readonly failure?: Failure;
  readonly children: ComponentChildren;
}

export function Page({ title, tools, failure, children }: PageProps): VNode {
  return (
    <main class="page">
      <div class="heading">
        <h1>{title}</h1>
        {tools}
      </div>
      {failure && <FailureBox failure={failure} />}
      {children}
    </main>
  );
}

export function Section({ title, tools, children }: Omit<PageProps, 'failure'>): VNode {
  return (
    <section>
      <div class="heading">
        <h2>{title}</h2>
        {tools}
      </div>
      <div class="card">{children}</div>
    </section>
  );
}

export function Figures({ figures }: { figures: readonly (readonly [name: string, value: string])[] }): VNode {
  return (
    <dl class="figures card">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd class="clipped" title={value}>
            {value}
          </dd>
        </div>
      ))}
    </dl>
  );
}
