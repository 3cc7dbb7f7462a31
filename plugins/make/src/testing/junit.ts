import type { RunResult } from '@fornax/engine/runs';

/** XML 1.0 has no way to write the rest, even as references. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function junitReport(suite: string, results: readonly RunResult[]): string {
  const errors = results.filter(({ outcome }) => outcome === 'not-built').length;
  const failures = results.filter(({ outcome }) => outcome !== 'passed').length - errors;
  const time = results.reduce((sum, { durationMs }) => sum + Math.round(durationMs), 0) / 1000;
  const totals = `name="${attribute(suite)}" tests="${results.length}" failures="${failures}" errors="${errors}" time="${time}"`;
  const cases = results.flatMap(({ name, outcome, durationMs, reason = '', output }) => [
    `    <testcase name="${attribute(name)}" classname="${attribute(suite)}" time="${Math.round(durationMs) / 1000}">`,
    ...(outcome === 'passed'
      ? []
      : [`      <${outcome === 'not-built' ? 'error' : 'failure'} type="${outcome}" message="${attribute(reason)}"/>`]),
    ...(output === '' ? [] : [`      <system-out>${escaped(output)}</system-out>`]),
    '    </testcase>',
  ]);
  const head = ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${totals}>`, `  <testsuite ${totals}>`];
  return [...head, ...cases, '  </testsuite>', '</testsuites>', ''].join('\n');
}

function escaped(text: string): string {
  return text.replace(NOT_XML, '\uFFFD').replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attribute(text: string): string {
  return escaped(text).replaceAll('\n', '&#10;');
}
