import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Project } from '@fornax/config';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createBuilder, type Plugin, PluginHost, STAGE } from '../src/index.ts';
import { answerFromSnapshot } from '../src/snapshot.ts';

const FILES = 4;
const PRIVATE = 'build/release/_fornax';
const outputOf = (index: number) => `build/release/out/${index}`;

/** A pretended compiler: output n is source n, then the header that the source names, then output n - 1. */
function toyPlugin(root: string, flag: () => string, launched: string[]): Plugin {
  const read = (path: string) => fs.readFileSync(join(root, path), 'utf8');
  return {
    name: 'toy',
    async plan(context) {
      for (let index = 0; index < FILES; index++) {
        const inputs = [`source${index}`, ...(index > 0 ? [outputOf(index - 1)] : [])];
        context.addAction({
          id: String(index),
          kind: 'toy',
          label: inputs[0],
          command: { program: 'toy', args: [STAGE, flag(), ...inputs] },
          inputs,
          outputs: [{ path: outputOf(index), staged: 'out' }],
          cacheable: true,
          inspect: (output) => ({ found: [output] }),
        });
      }
      await context.run([String(FILES - 1)]);
    },
    launch({ args: [stage, given, source, below] }) {
      launched.push(source);
      const header = `header${Number(read(source)) % 2}`;
      fs.writeFileSync(join(root, stage, 'out'), given + read(source) + read(header) + (below ? read(below) : ''));
      return Promise.resolve({ ending: { kind: 'exited', status: 0 }, stdout: header, stderr: '' });
    },
  };
}

const digit = fc.nat(2).map(String);
const change = fc.oneof(
  fc.record({ write: fc.constantFrom('source0', 'source1', 'source2', 'source3', 'header0', 'header1'), digit }),
  fc.record({ write: fc.nat(FILES - 1).map(outputOf), digit }),
  fc.record({ remove: fc.constantFrom(outputOf(1), outputOf(3), `${PRIVATE}/state`, 'build', 'cache') }),
  fc.record({ keepOfState: fc.double({ min: 0, max: 1, noNaN: true }) }),
  fc.record({ flag: digit }),
);

it('after any changes and damage, the output is right and a further build does nothing', async () => {
  let answered = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(change, { maxLength: 3 }), { minLength: 4, maxLength: 10 }),
      fc.boolean(),
      async (rounds, reuse) => {
        const root = fs.mkdtempSync(join(tmpdir(), 'fornax-engine-'));
        const read = (path: string) => fs.readFileSync(join(root, path), 'utf8');
        const launched: string[] = [];
        let flag = '0';
        const plugins = new PluginHost([], [toyPlugin(root, () => flag, launched)]);
        const cache = { folder: join(root, 'cache'), maxBytes: 60_000 };
        const newBuilder = () =>
          createBuilder({
            root,
            configuration: 'release',
            request: { targets: [] },
            jobs: 2,
            keepGoing: false,
            get snapshotKey() {
              return flag;
            },
            load: () => Promise.resolve({ project: new Project(root, {}), plugins, cache }),
            onEvent() {},
          });
        const kept = newBuilder();
        const build = () => (reuse ? kept : newBuilder()).build();
        const isRight = () => {
          const sources = [3, 2, 1, 0].map((index) => read(`source${index}`));
          expect(read(outputOf(3))).toBe(
            sources.map((text) => flag + text + read(`header${Number(text) % 2}`)).join(''),
          );
        };
        for (const name of ['source0', 'source1', 'source2', 'source3', 'header0', 'header1'])
          fs.writeFileSync(join(root, name), '0');
        await build();
        for (const changes of rounds) {
          for (const each of changes) {
            const state = join(root, PRIVATE, 'state');
            if ('flag' in each) flag = each.flag;
            else if ('remove' in each) fs.rmSync(join(root, each.remove), { recursive: true, force: true });
            else if ('write' in each) {
              if (fs.existsSync(join(root, each.write))) fs.writeFileSync(join(root, each.write), each.digit);
            } else if (fs.existsSync(state))
              fs.truncateSync(state, Math.floor(fs.statSync(state).size * each.keepOfState));
          }
          if (answerFromSnapshot(root, join(root, 'build/_fornax'), flag)) {
            answered++;
            isRight();
          }
          expect((await build()).ok).toBe(true);
          isRight();
          launched.length = 0;
          // Lets the files age, so that the second build may leave a snapshot.
          await new Promise((done) => setTimeout(done, 25));
          await build();
          expect(launched).toEqual([]);
        }
        fs.rmSync(root, { recursive: true });
      },
    ),
    { seed: 3, numRuns: 25 },
  );
  expect(answered).toBeGreaterThan(0);
});
