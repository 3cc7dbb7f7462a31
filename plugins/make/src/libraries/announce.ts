import type { Diagnostic } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';

const announced = new WeakMap<BuildContext, Set<string>>();

/** Tells of a choice in the build that first makes it, however many programs it concerns, and not in later ones. */
export function announce(context: BuildContext, subject: string, note: Omit<Diagnostic, 'severity' | 'code'>): void {
  const subjects = announced.get(context) ?? new Set();
  if (subjects.has(subject)) return;
  announced.set(context, subjects.add(subject));
  const key = `announced ${subject}`;
  if (context.memo.recall(key, '')) return;
  context.report({ severity: 'note', code: 'inferred-library', ...note });
  if (!context.request.dryRun) context.memo.record(key, '').keep(true);
  // A snapshot would repeat the note.
  context.files.markUnrepeatable();
}
