/** A report as Intel's options select it: one remark a line, in the form that editors follow. */
import { basename } from 'node:path';
import type { ReportOptions, ReportPhase } from '@fornax/compiler/driver';
import {
  type Call,
  callWords,
  isThreaded,
  type Loop,
  partOf,
  type Report,
  threadWords,
  vectorWords,
} from '@fornax/compiler/remarks';

export interface Entry {
  readonly file: string;
  readonly line?: number;
  readonly text: string;
}

/** 1 tells what was done, 2 also what was not and why, and 3 adds advice and the compiler's own words. */
export function levelOf(options: ReportOptions, phase: ReportPhase): number {
  const { level, phases, vec, par, openmp } = options;
  const own = phase === 'loop' || phase === 'ipo' ? undefined : options[phase];
  // An option that only shapes the report asks for one too.
  const general = level ?? (phases !== undefined || (vec ?? par ?? openmp) === undefined ? 2 : 0);
  return own ?? (!phases || phases.includes(phase) ? general : 0);
}

export function selected(report: Report, { routines, filter }: ReportOptions): Report {
  const places = filter?.split(';').map((place) => place.split(',').map((part) => part.trim()));
  return partOf(report, (item) => {
    const procedure = ('caller' in item ? item.caller : (item.procedure ?? '')).toLowerCase();
    const isIn = (name: string) => procedure.includes(name.toLowerCase().replace(/_$/, ''));
    const isAt = (parts: readonly string[]) => {
      const ranges = parts.filter((part) => /^\d+(-\d+)?$/.test(part));
      const { line = 0 } = item;
      const holds = ([first = 0, last = first]: number[]) => first <= line && line <= last;
      return (
        parts.every((part) => ranges.includes(part) || basename(part) === basename(item.file) || isIn(part)) &&
        (ranges.length === 0 || ranges.some((range) => holds(range.split('-').map(Number))))
      );
    };
    return (routines?.some(isIn) ?? true) && (places?.some(isAt) ?? true);
  });
}

export function entriesOf({ loops, calls }: Report, options: ReportOptions): Entry[] {
  const entries = [
    ...loops.flatMap((loop) => aboutLoop(loop, options).map((text) => ({ file: loop.file, line: loop.line, text }))),
    ...calls.flatMap((call) => aboutCall(call, options).map((text) => ({ file: call.file, line: call.line, text }))),
  ];
  return entries.sort((a, b) => (a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1));
}

export function listingOf(entries: readonly Entry[]): string {
  return entries
    .map(({ file, line, text }) => `${file}${line === undefined ? '' : `:${line}`}: remark: ${text}\n`)
    .join('');
}

function aboutLoop(loop: Loop, options: ReportOptions): string[] {
  const { verdict, threads, advice, said } = loop;
  const subject = `${loop.isImplicit ? 'array statement' : 'loop'}${loop.procedure ? ` in ${loop.procedure}` : ''}`;
  const level = levelOf(options, verdict === 'unrolled' || verdict === 'replaced' ? 'loop' : 'vec');
  const needed = verdict === 'outer' ? 3 : verdict === 'scalar' ? 2 : 1;
  const details = level >= 3 ? [advice, said && `Compiler: ${said}`].filter(Boolean) : [];
  const threadLevel = levelOf(options, threads === 'openmp' ? 'openmp' : 'par');
  return [
    ...(threads && threadLevel >= (isThreaded(loop) ? 1 : 2) ? [`${subject}: ${threadWords(loop)}`] : []),
    ...(level >= needed ? [[`${subject}: ${vectorWords(loop)}`, ...details].join('\n    ')] : []),
  ];
}

function aboutCall(call: Call, options: ReportOptions): string[] {
  const level = levelOf(options, 'ipo');
  if (level < (call.inlined ? 1 : 2)) return [];
  return [
    `call in ${call.caller}: ${callWords(call)}${level >= 3 && !call.inlined ? `\n    Compiler: ${call.said}` : ''}`,
  ];
}
