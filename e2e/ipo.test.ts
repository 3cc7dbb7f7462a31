import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { TOOLCHAINS } from './support/sources.ts';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const addsInFortran = (name: string, amount: number | string, ...head: string[]) =>
  `integer function ${name}(n) bind(c)\n${head.join('\n')}\ninteger, value :: n\n${name} = n + ${amount}\nend function\n`;
const interfaceOf = (...names: string[]) =>
  `interface\n${names.map((name) => `integer function ${name}(n) bind(c)\ninteger, value :: n\nend function\n`).join('')}end interface`;

const LIBRARIES = {
  'fornax.config.yaml': `targets:
  parts: { kind: static-library, sources: [parts/*] }
  outer: { kind: shared-library, sources: [outer/*] }
  app: { kind: executable, sources: [app/*], uses: [parts, outer] }
files:
  - { match: app/apart.f90, ipo: false }
  - { match: app/plain.f90, flags: [-O0] }
  - { match: outer/loop.f90, optimize: 3, cpu: haswell }
`,
  'parts/from_c.c': 'int from_c(int n) { return n + 1; }\n',
  'parts/start.f90': 'block data start\ncommon /state/ first\ninteger first\ndata first /7000/\nend\n',
  'outer/inner.f90': addsInFortran('inner', 10),
  'outer/outer.f90': addsInFortran('outer', 'inner(0)', interfaceOf('inner')),
  'outer/loop.f90': 'subroutine loop(n, x, y)\nreal x(n), y(n)\ny = y + x\nend\n',
  'app/steps.f90': 'module steps\ncontains\ninteger function step(n)\nstep = n + 100\nend function\nend module\n',
  'app/apart.f90': addsInFortran('apart', 20),
  'app/plain.f90': addsInFortran('plain', 300),
  'app/main.f90': `use steps
${interfaceOf('from_c', 'outer', 'apart', 'plain')}
common /state/ first
integer first
n = first + command_argument_count()
n = step(from_c(outer(apart(plain(n)))))
print '(i0)', n
end
`,
};

const DISCOVERED = {
  'fornax.config.yaml': 'ipo: true\ndebug: true\nreproducible: true\n',
  'main.f90': `${interfaceOf('registered', 'in_file', 'in_text')}
common /state/ first
integer first
print '(i0)', first + registered(0) + in_file(0) + in_text(0)
end
`,
  'start.f90': LIBRARIES['parts/start.f90'],
  'registry.c': 'int count;\nint registered(int n) { return n + count; }\n',
  'joins.cpp': 'extern "C" int count;\nnamespace { struct Joins { Joins() { count += 100; } } joins; }\n',
  'in_file.S': '.text\n.globl in_file\nin_file: mov $20, %eax\nret\n.section .note.GNU-stack,"",@progbits\n',
  'in_text.c': '__asm__(".text\\n.globl in_text\\nin_text: mov $3, %eax\\nret");\n',
};

async function disassembly(project: TestProject, product: string): Promise<string> {
  return (await project.exec('objdump', '-d', '--no-show-raw-insn', `build/release/${product}`)).stdout;
}

/** Which of these procedures the code still calls or jumps to. */
function called(code: string, ...names: string[]): string[] {
  return names.filter((name) => new RegExp(`(call|jmp) +\\w+ <\\w*${name}(\\.[\\w.]+|@plt)?>`).test(code));
}

describe.each(['gcc', 'llvm'] as const)('ipo with %s', (toolchain) => {
  const options = ['--toolchain', toolchain];

  describeWith(TOOLCHAINS[toolchain], 'in a project', () => {
    it("inlines C's floating-point arithmetic into Fortran", async () => {
      const project = createProject({
        'square.c': 'double square(double x) { return x * x; }\n',
        'main.f90': `interface
real(8) function square(x) bind(c)
real(8), value :: x
end function
end interface
print '(f0.1)', 0.5 + square(command_argument_count() + 3d0)
end
`,
      });
      expect(await project.output('--ipo', ...options)).toBe('9.5\n');
      expect(called(await disassembly(project, 'bin/main'), 'square')).toEqual([]);
    });

    it('inlines across files, languages and libraries, but for files that stay out', async () => {
      const project = createProject(LIBRARIES);
      const procedures = ['from_c', 'step', 'apart', 'plain'];
      expect(await project.output(...options)).toBe('7431\n');
      expect(called(await disassembly(project, 'bin/app'), ...procedures)).toEqual(procedures);
      expect(called(await disassembly(project, 'lib/libouter.so'), 'inner')).toEqual(['inner']);

      const { diagnostics, status, stdout } = await project.build(...options, '--ipo');
      expect(status, stdout).toBe(0);
      expect(diagnostics.filter(({ code }) => code === 'ipo-left-out')).toMatchObject([{ file: 'app/plain.f90' }]);
      expect((await project.exec('build/release/bin/app')).stdout).toBe('7431\n');
      expect(called(await disassembly(project, 'bin/app'), ...procedures)).toEqual(['apart', 'plain']);
      const library = await disassembly(project, 'lib/libouter.so');
      expect(called(library, 'inner')).toEqual([]);
      expect(library).toMatch(/vaddps.*ymm/);
      expect((await project.exec('nm', '-D', 'build/release/lib/libouter.so')).stdout).toMatch(/ T inner\n/);
      if (toolchain === 'gcc') return;

      const entries = () => project.list('build/release').filter((path) => path.includes('/llvmcache-')).length;
      const before = entries();
      project.edit('app/steps.f90', '100', '200');
      expect(await project.output(...options, '--ipo')).toBe('7531\n');
      // The edited file, and the one into which it is inlined.
      expect(entries() - before).toBe(2);
      await project.fornax('clean');
      expect(project.exists('build')).toBe(false);
    });

    it('discovers data, constructors and assembly, and gives the same bytes elsewhere', async () => {
      const [first, second] = [createProject(DISCOVERED), createProject(DISCOVERED, 'other')];
      expect(await first.output(...options)).toBe('7123\n');
      const { compiled } = await second.build(...options, { env: IS_FULL ? {} : { FORNAX_CACHE_DIR: first.cacheDir } });
      expect(compiled.length).toBe(IS_FULL ? 6 : 0);
      const program = (project: TestProject) => readFileSync(project.path('build/release/bin/main'));
      expect(program(second).equals(program(first))).toBe(true);
      const { stdout } = await first.exec('objdump', '--dwarf=decodedline', 'build/release/bin/main');
      expect(stdout).toMatch(/main\.f90 +\d+ +0x/);
    });

    it('runs no more jobs in the link than -j and ipoJobs allow', async () => {
      const [compiler, count] = toolchain === 'gcc' ? ['gcc', /.*-flto=(\w+)/] : ['clang-22', /.*-jobs=(\d+)/];
      const project = createProject({
        'main.c': 'int main(void) { return 0; }\n',
        '../cc': `#!/bin/sh\ncase "$*" in *product*) echo "$* $MAKEFLAGS" >../link;; esac\nexec ${compiler} "$@"\n`,
      });
      const jobsWith = async (config: string, jobs: number) => {
        project.write({ 'fornax.config.yaml': `ipo: true\n${config}\n` });
        const { status, stdout } = await project.build(...options, `-j${jobs}`, { env: { CC: project.path('../cc') } });
        expect(status, stdout).toBe(0);
        return count.exec(project.read('../link'))?.[1];
      };
      expect(await jobsWith('', 3)).toBe(toolchain === 'gcc' ? 'auto' : '3');
      if (toolchain === 'gcc') expect(project.read('../link')).toContain('-j3 --jobserver-auth');
      expect(await jobsWith('ipoJobs: 8', 2)).toBe('2');
      expect(await jobsWith('ipoJobs: 3', 5)).toBe('3');
    });

    it('fuses nothing in a file that forbids it', async () => {
      const project = createProject({
        'fornax.config.yaml': 'ipo: true\ncpu: haswell\nfiles: [{ match: exact.f90, floatingPoint: consistent }]\n',
        'exact.f90': 'function exact(a, b, c)\nexact = a * b + c\nend\n',
        'main.f90': 'read *, a, b, c\nprint *, exact(a, b, c)\nend\n',
      });
      expect((await project.build(...options)).status).toBe(0);
      const code = await disassembly(project, 'bin/main');
      expect(code).toContain('vmulss');
      expect(code).not.toMatch(/vfmadd\d+ss/);
    });
  });
});
