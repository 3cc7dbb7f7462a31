import type { Diagnostic } from '@fornax/config';
import type { Result } from './graph/scheduler.ts';

interface AboutAction {
  readonly id: string;
  readonly kind: string;
  readonly label: string;
}

/** Counts source files. */
export interface Summary {
  readonly ok: boolean;
  readonly compiled: number;
  readonly restored: number;
  readonly upToDate: number;
}

/** What `--json` prints, one a line. Fields and types may be added; none is ever removed. */
export type BuildEvent =
  /** This many more actions will be looked at. */
  | { readonly type: 'planned'; readonly actions: number }
  | ({ readonly type: 'start'; readonly command: readonly string[] } & AboutAction)
  /** `tolerated`: it failed, but nothing that was asked for needs it. `command`: in a dry run. */
  | ({ readonly type: 'finish'; readonly tolerated?: boolean; readonly command?: readonly string[] } & AboutAction &
      Omit<Result, 'diagnostics' | 'faults'>)
  /** `action`: it was read from that action's output, which its `finish` event holds whole. */
  | ({ readonly type: 'diagnostic'; readonly action?: string } & Diagnostic)
  | ({ readonly type: 'summary' } & Summary);
