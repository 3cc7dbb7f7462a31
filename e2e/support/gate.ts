import { existsSync, readFileSync } from 'node:fs';
import { type TestProject, waitUntil } from './project.ts';

/**
 * Makes FC a wrapper that stops around each compile of `file`, until `open`. The test then decides what happens during
 * a compile, with no sleeping.
 */
export function gatedCompiler(project: TestProject, file: string, when: 'before' | 'after' = 'before') {
  const [pidFile, openFile] = [project.path('../held'), project.path('../open')];
  const hold = `case "$*" in *${file}*) echo $$ > '${pidFile}.new'; mv '${pidFile}.new' '${pidFile}'
  until [ -e '${openFile}' ] || [ ! -e '${pidFile}' ]; do sleep 0.02; done;; esac`;
  const steps = when === 'before' ? [hold, 'exec gfortran "$@"'] : ['gfortran "$@" || exit', hold];
  project.write({ '../gated-fc': ['#!/bin/sh', ...steps, ''].join('\n') });
  project.env.FC = project.path('../gated-fc');
  return {
    async held() {
      await waitUntil(() => existsSync(pidFile));
      const status = `/proc/${readFileSync(pidFile, 'utf8').trim()}/stat`;
      const isAlive = () => {
        try {
          return !readFileSync(status, 'utf8').includes(') Z');
        } catch {
          return false;
        }
      };
      return { isAlive };
    },
    open: () => project.write({ '../open': '' }),
  };
}
