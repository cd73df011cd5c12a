import type { VariableEntry } from '../../catalog/entries.ts';
import { foldName } from '../../catalog/names.ts';
import type { Environment } from '../../types/environment.ts';

/** The variables of one block of a script, inside those of the blocks around it. */
export class LocalScope {
  readonly variables = new Map<string, VariableEntry>();
  private readonly label: string;
  private readonly outer: LocalScope | undefined;

  constructor(label: string | undefined, outer: LocalScope | undefined) {
    this.label = label?.toLowerCase() ?? '';
    this.outer = outer;
  }

  declare(name: string, variable: Omit<VariableEntry, 'name'>): void {
    this.variables.set(name, { ...variable, name: [this.label, name] });
  }

  /** Takes `name` or `label.name`. */
  find(parts: readonly string[], env: Environment): VariableEntry | undefined {
    const isHere = parts.length === 1 || (parts.length === 2 && parts[0].toLowerCase() === this.label);
    const variable = isHere ? this.variables.get(foldName(parts[parts.length - 1], env)) : undefined;
    return variable ?? this.outer?.find(parts, env);
  }

  /** False where the variable is not one of a script's. */
  replace(old: VariableEntry, variable: VariableEntry): boolean {
    const [, name] = old.name;
    if (this.variables.get(name) !== old) return this.outer?.replace(old, variable) ?? false;
    this.variables.set(name, variable);
    return true;
  }
}
