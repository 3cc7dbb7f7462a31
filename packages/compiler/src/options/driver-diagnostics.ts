import type { Diagnostic, Settings } from '@fornax/config';

/** Silences Fornax's own warnings and remarks, or makes errors of them, as the settings ask. Errors always stand. */
export function applyDiagnosticControl(diagnostics: readonly Diagnostic[], settings: Settings): Diagnostic[] {
  return diagnostics.flatMap((diagnostic): Diagnostic[] => {
    if (diagnostic.severity === 'error') return [diagnostic];
    const action = actionFor(diagnostic, settings);
    if (action === 'off') return [];
    if (action === 'remark') return [{ ...diagnostic, severity: 'note' }];
    return [action === 'error' ? { ...diagnostic, severity: 'error' } : diagnostic];
  });
}

function actionFor({ severity, code }: Diagnostic, { warningKinds: kinds = {}, warnings }: Settings) {
  const isRemark = severity !== 'warning';
  const own = code === 'unknown-option' || code === 'unsupported-option' ? kinds[code] : undefined;
  // Build tools probe for options, often with -w, and must still be told that one is unknown.
  const isSilenced = warnings === 'none' && code !== 'unknown-option';
  return own ?? kinds[isRemark ? 'remarks' : 'driver'] ?? (isSilenced ? 'off' : 'on');
}
