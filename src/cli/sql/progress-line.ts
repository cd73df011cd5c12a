import type { Progress } from '../../runtime/profiling/progress.ts';
import { durationText } from '../../types/quantity-text.ts';

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\u001b[K';

/** One line on a terminal's stderr that tells how far a statement is, once it has printed nothing for a second. */
export class ProgressLine {
  private readonly timer: NodeJS.Timeout | undefined;
  private startedAt = performance.now();
  private quietSince = this.startedAt;
  private isShown = false;

  constructor(read: () => Progress | undefined) {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb')
      this.timer = setInterval(() => this.draw(read()), REDRAW_MS);
  }

  /** Makes way for other output. */
  erase(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
    this.quietSince = performance.now();
  }

  startNextStatement(): void {
    this.erase();
    this.startedAt = this.quietSince;
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(progress: Progress | undefined): void {
    const moment = performance.now();
    if (moment - this.quietSince < QUIET_MS) return;
    const text = progressText(progress, moment - this.startedAt);
    process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || text.length + 1) - 1));
    this.isShown = true;
  }
}

function progressText(progress: Progress | undefined, elapsedMs: number): string {
  if (progress === undefined) return `Preparing  ${durationText(elapsedMs)}`;
  const { stage, stageCount, fraction } = progress;
  const bar = '█'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  return `Stage ${stage} of ${stageCount}  ${bar} ${Math.floor(fraction * 100)}%  ${durationText(elapsedMs)}`;
}
