import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fillShellText, fillWords } from '../src/tasks/placeholders.ts';

const PLACES = [
  '{input}',
  '"{input}"',
  "'{input}'",
  '"$(printf %s {input})"',
  '"`printf %s {input}`"',
  '"$(printf %s "{input}")"',
];

it('keeps any name one piece of text to the shell, however the placeholder is quoted', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...' \'"\\$`()#*;&|<>~!{}é\na'), minLength: 1 })
    .map((text) => `${text}x`);
  fc.assert(
    fc.property(name, (input) => {
      const script = fillShellText(`# it's a comment\nprintf '%s\\0' ${PLACES.join(' ')}`, { input: [input] });
      expect(execFileSync('/bin/sh', ['-c', script], { encoding: 'utf8' })).toBe(`${input}\0`.repeat(PLACES.length));
    }),
    { seed: 4, numRuns: 150 },
  );
});

it("leaves the shell's and awk's braces alone", () => {
  const text = "echo ${input} | awk '{print}' {constructor}";
  expect(fillShellText(text, { input: ['a'] })).toBe(text);
});

it('spreads a list over words only where the placeholder is the whole word', () => {
  expect(fillWords(['{inputs}', '--all={inputs}'], { inputs: ['a b', 'c'] })).toEqual(['a b', 'c', '--all=a b c']);
});
