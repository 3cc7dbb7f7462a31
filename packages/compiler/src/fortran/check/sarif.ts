import { pathToFileURL } from 'node:url';
import type { Diagnostic, Position } from '@fornax/config';
import { CHECKS } from './mismatches.ts';

/** Findings in SARIF 2.1.0, with paths relative to `root`. */
export function toSarif(findings: readonly Diagnostic[], root: string, version: string): object {
  const location = ({ file = '', line, column }: Partial<Position>) => ({
    physicalLocation: {
      artifactLocation: file.startsWith('/')
        ? { uri: pathToFileURL(file).href }
        : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' },
      ...(line !== undefined && { region: { startLine: line, startColumn: column } }),
    },
  });
  const codes = [...new Set([...Object.keys(CHECKS), ...findings.map(({ code }) => code)])];
  const rules = codes.map((id) => ({ id, shortDescription: { text: CHECKS[id as keyof typeof CHECKS] ?? id } }));
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    ruleIndex: codes.indexOf(finding.code),
    level: finding.severity,
    message: { text: finding.message },
    locations: finding.file === undefined ? [] : [location(finding)],
    relatedLocations: finding.notes
      ?.filter(({ file }) => file)
      .map((note, id) => ({ id, ...location(note), message: { text: note.message } })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Fornax', version, rules } },
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${root}/`).href } },
        results,
      },
    ],
  };
}
