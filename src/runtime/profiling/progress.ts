export interface Progress {
  /** Counts from 1. */
  readonly stage: number;
  readonly stageCount: number;
  /** How much of the stage's current job is done, from 0 to 1. */
  readonly fraction: number;
}

const STAGE = 0;
const STAGE_COUNT = 1;
const MORSELS_DONE = 2;
const MORSEL_COUNT = 3;

export const PROGRESS_WORDS = 4;

/** How far a query is, in shared memory: its leader writes, and the main thread reads whenever someone asks. */
export class ProgressBoard {
  private readonly words: Int32Array;

  constructor(words: Int32Array) {
    this.words = words;
  }

  startPlan(stageCount: number): void {
    this.words.fill(0);
    this.words[STAGE_COUNT] = stageCount;
  }

  startStage(): void {
    this.words[STAGE]++;
    this.startJob(0);
  }

  startJob(morselCount: number): void {
    this.words[MORSELS_DONE] = 0;
    this.words[MORSEL_COUNT] = morselCount;
  }

  finishMorsel(): void {
    this.words[MORSELS_DONE]++;
  }

  /** `undefined` until a plan runs. */
  read(): Progress | undefined {
    const [stage, stageCount, morselsDone, morselCount] = this.words;
    if (stage === 0) return undefined;
    const fraction = Math.min(morselsDone / Math.max(morselCount, 1), 1);
    return { stage, stageCount: Math.max(stage, stageCount), fraction };
  }
}
