import type { TargetedKeyboardEvent, VNode } from 'preact';

interface TabListProps<Choice extends string> {
  readonly label: string;
  readonly choices: readonly Choice[];
  readonly chosen: Choice;
  titleOf?(choice: Choice): string;
  onChoose(choice: NoInfer<Choice>): void;
}

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** One stop for the Tab key. The arrow keys move within it. */
export function TabList<Choice extends string>({
  label,
  choices,
  chosen,
  titleOf,
  onChoose,
}: TabListProps<Choice>): VNode {
  function move({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>): void {
    if (!(key in STEPS)) return;
    const index = (choices.indexOf(chosen) + STEPS[key] + choices.length) % choices.length;
    onChoose(choices[index]);
    currentTarget.querySelectorAll('button')[index].focus();
  }

  return (
    <div class="tab-list" role="tablist" aria-label={label} onKeyDown={move}>
      {choices.map((choice) => (
        <button
          key={choice}
          type="button"
          role="tab"
          aria-selected={choice === chosen}
          tabIndex={choice === chosen ? 0 : -1}
          onClick={() => onChoose(choice)}
        >
          {titleOf?.(choice) ?? choice}
        </button>
      ))}
    </div>
  );
}
