/** The files that a confined session may use. Paths are absolute, and each stands for all that is under it. */
export interface Confinement {
  readonly readable: readonly string[];
  readonly writable: readonly string[];
  /** Out of reach, even inside the others. */
  readonly hidden: readonly string[];
}
