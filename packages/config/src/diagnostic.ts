export type Severity = 'error' | 'warning' | 'note';

/** A place in a user's file. Lines and columns count from 1; paths inside the project are relative to its root. */
export interface Position {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A second place that helps to explain a diagnostic. */
export interface Note extends Partial<Position> {
  readonly message: string;
}

export interface Diagnostic extends Partial<Position> {
  readonly severity: Severity;
  /** Stable kebab-case name for scripts, or the back end's own name for a warning. */
  readonly code: string;
  readonly message: string;
  readonly notes?: readonly Note[];
  /** What the user can do about it. */
  readonly remedy?: string;
}

export type DiagnosticDetails = Omit<Diagnostic, 'severity' | 'code' | 'message'>;

/** A fault in the user's input or machine. It is reported without a stack trace; any other exception is a bug. */
export class FornaxError extends Error {
  override readonly name = 'FornaxError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

export function userError(code: string, message: string, details: DiagnosticDetails = {}): FornaxError {
  return new FornaxError([{ severity: 'error', code, message, ...details }]);
}
