import type { Diagnostic, Position, Severity } from '../diagnostic.ts';

/** What could not be followed in a project file. Options are inherited and so read many times, but each thing is told once. */
export class Report {
  readonly #told = new Map<string, Diagnostic>();

  get diagnostics(): Diagnostic[] {
    return [...this.#told.values()];
  }

  warn(code: string, message: string, at: Position, remedy?: string): void {
    this.#add('warning', code, message, at, remedy);
  }

  fail(code: string, message: string, at: Position, remedy: string): void {
    this.#add('error', code, message, at, remedy);
  }

  #add(severity: Severity, code: string, message: string, { file, line }: Position, remedy?: string): void {
    // These files have very long lines, so a column would point past what is quoted.
    this.#told.set(`${file}:${line}:${message}`, { severity, code, message, file, line, remedy });
  }
}
