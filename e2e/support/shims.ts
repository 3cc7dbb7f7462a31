import { expect } from 'vitest';
import { createProject, type Files, type Outcome, type RunOptions, type TestProject } from './project.ts';

export interface ShimmedProject {
  readonly project: TestProject;
  /** A script, which may fail. */
  readonly attempt: (script: string, options?: RunOptions) => Promise<Outcome>;
  /** What a script prints. Each of its commands must succeed. */
  readonly sh: (script: string, options?: RunOptions) => Promise<string>;
  readonly hits: () => Promise<number>;
}

/** A project with the shims first on PATH, and an empty `../tmp` for temporary files. */
export async function withShims(files: Files = {}): Promise<ShimmedProject> {
  const project = createProject({ ...files, '../tmp/.keep': '' });
  expect((await project.fornax('shims', '../the shims')).status).toBe(0);
  project.env.PATH = `${project.path('../the shims')}:${project.env.PATH}`;
  project.env.TMPDIR = project.path('../tmp');
  const attempt = (script: string, options: RunOptions = {}) => project.exec('sh', '-ec', script, options);
  return {
    project,
    attempt,
    async sh(script, options) {
      const { status, stdout, stderr } = await attempt(script, options);
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    },
    hits: async () => (JSON.parse((await project.fornax('cache', '--json')).stdout) as { hits: number }).hits,
  };
}
