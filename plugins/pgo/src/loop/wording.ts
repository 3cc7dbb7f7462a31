import type { Diagnostic } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(ms < 1000 ? 3 : ms < 100_000 ? 2 : 0)} s`;
}

/** For what does not end the command. */
export function tell(context: CommandContext, diagnostic: Diagnostic): void {
  const { severity, message, remedy } = diagnostic;
  context.inform(`fornax: ${severity}: ${message}${remedy === undefined ? '' : `\n  ${remedy}`}`, {
    type: 'diagnostic',
    ...diagnostic,
  });
}

export function announce(context: CommandContext, phase: string, text: string): void {
  context.inform(text, { type: 'pgo-phase', phase });
}
