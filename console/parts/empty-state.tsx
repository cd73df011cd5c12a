import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';

interface EmptyStateProps {
  readonly Icon: LucideIcon;
  readonly title: string;
  readonly children?: ComponentChildren;
}

export function EmptyState({ Icon, title, children }: EmptyStateProps): VNode {
  return (
    <div class="empty-state">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
