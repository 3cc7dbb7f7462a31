import type { Coverage } from '@fornax/compiler/coverage';
import { outlineSource } from '@fornax/compiler/outline';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyChanges } from '../src/selection/changes.ts';
import { absorbWrites } from '../src/selection/project-files.ts';
import { reachOf } from '../src/selection/reach.ts';
import { emptyRecord, type SelectionRecord } from '../src/selection/record.ts';

const PATH = 'm.f90';
const SIZE = 6;
/** Test N calls procedure N. */
const TESTS = [0, 1, 2, 3];

/** A module whose procedures each add a value, and call later ones. */
class Program {
  constant = 0;
  readonly procedures = Array.from({ length: SIZE }, () => ({ value: 0, calls: [] as number[], remarks: 0 }));

  get lines(): string[] {
    const bodies = this.procedures.flatMap(({ value, calls, remarks }, index) => [
      `subroutine p${index}(x)`,
      ...Array<string>(remarks).fill('! A remark.'),
      `x = k * x + ${value}`,
      ...calls.map((other) => `call p${other}(x)`),
      'end subroutine',
    ]);
    return ['module m', `integer, parameter :: k = ${this.constant}`, 'contains', ...bodies, 'end module'];
  }

  entered(from: number): number[] {
    return [from, ...this.procedures[from].calls.flatMap((other) => this.entered(other))];
  }

  behaviour(test: number): string {
    return JSON.stringify([this.constant, this.entered(test).map((at) => ({ ...this.procedures[at], remarks: 0 }))]);
  }

  coverage(test: number): Coverage {
    const procedures = this.procedures.map((_, index) => {
      const line = this.lines.indexOf(`subroutine p${index}(x)`) + 1;
      return [`p${index}`, { name: '', line, calls: Number(this.entered(test).includes(index)), weight: 0 }] as const;
    });
    return new Map([[PATH, { lines: new Map(), branches: new Map(), procedures: new Map(procedures) }]]);
  }
}

function look(record: SelectionRecord, lines: readonly string[], tests: readonly number[]) {
  const outline = outlineSource(PATH, Buffer.from(lines.join('\n')), { args: ['-ffree-form'] });
  const definition = { digest: '', needs: ['program'], data: new Map(), named: [], isScript: false };
  applyChanges(record, {
    steps: new Map([['m', { label: PATH, options: '', reads: new Map(), source: { path: PATH, ...outline } }]]),
    needs: new Map([['program', ['m']]]),
    tests: new Map(tests.map((test) => [String(test), definition])),
    files: new Map(),
    isComplete: tests.length === TESTS.length,
    mentions: () => false,
  });
  return outline;
}

it('chooses exactly the tests whose code has changed, through any series of edits and filtered runs', () => {
  const edit = fc.record({
    kind: fc.constantFrom('value', 'value', 'calls', 'calls', 'remark', 'constant'),
    at: fc.nat(SIZE - 1),
    calls: fc.subarray([1, 2, 3, 4, 5], { maxLength: 2 }),
  });
  const cycle = fc.record({
    edits: fc.array(edit, { maxLength: 2 }),
    asked: fc.oneof(fc.constant(TESTS), fc.subarray(TESTS, { minLength: 1 })),
    isCounted: fc.constantFrom(true, true, true, false),
  });
  const property = fc.property(fc.array(cycle, { minLength: 4, maxLength: 12 }), (cycles) => {
    const [program, record] = [new Program(), emptyRecord()];
    const passedWith = new Map<number, string>();
    const touched = new Set(TESTS);
    const uncounted = new Set<number>();
    for (const { edits, asked, isCounted } of cycles) {
      for (const { kind, at, calls } of edits) {
        if (kind === 'constant') program.constant++;
        else if (kind === 'value') program.procedures[at].value++;
        else if (kind === 'remark') program.procedures[at].remarks++;
        else program.procedures[at].calls = calls.filter((other) => other > at);
      }
      const outline = look(record, program.lines, asked);
      for (const test of TESTS) if (passedWith.get(test) !== program.behaviour(test)) touched.add(test);
      for (const test of asked) {
        const recorded = record.tests.get(String(test));
        if (touched.has(test) || !uncounted.has(test)) expect(recorded?.due !== undefined).toBe(touched.has(test));
        if (recorded?.due === undefined) continue;
        const coverage = program.coverage(test);
        recorded.due = undefined;
        recorded.reach = isCounted
          ? reachOf([{ path: PATH, outline, counts: coverage.get(PATH) }], coverage)
          : undefined;
        uncounted[isCounted ? 'delete' : 'add'](test);
        passedWith.set(test, program.behaviour(test));
        touched.delete(test);
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 120 });
});

it('chooses a test that never entered a specific procedure, when its arguments change', () => {
  const dueAfter = (from: string, to: string) => {
    const lines = ['module m', 'interface abs', 'module procedure p', 'end interface', 'contains', 'function p(x)'];
    lines.push('logical :: x', 'real :: own', 'end function', 'end module');
    const record = emptyRecord();
    look(record, lines, [0]);
    Object.assign(record.tests.get('0') ?? {}, { due: undefined, reach: { entered: new Map(), covers: new Map() } });
    look(record, lines.with(lines.indexOf(from), to), [0]);
    return record.tests.get('0')?.due;
  };
  expect(dueAfter('logical :: x', 'real :: x')).toMatch(/^the arguments of p/);
  expect(dueAfter('real :: own', 'integer :: own')).toBeUndefined();
});

it("takes a file that changed during a run for the tests' own only if it is new, or does so again", () => {
  const files = (digest: string) => new Map([['out', { stamp: '', digest }]]);
  expect(absorbWrites(new Map(), files('a')).get('out')?.digest).toBe('a');
  const once = absorbWrites(files('a'), files('b'));
  expect(once.get('out')?.digest).toBe('a');
  expect(absorbWrites(once, files('c')).get('out')?.digest).toBe('c');
});
