import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';

interface IconButtonProps {
  readonly Icon: LucideIcon;
  readonly label: string;
  onClick(): void;
}

export function IconButton({ Icon, label, onClick }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} onClick={onClick}>
      <Icon />
    </button>
  );
}
