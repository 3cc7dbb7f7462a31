import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const including = (names) =>
  names
    .split(/\s+/)
    .map((name) => `#include <${name}>\n`)
    .join('');
const C_HEADERS =
  including(`assert.h complex.h ctype.h errno.h fenv.h float.h inttypes.h iso646.h limits.h locale.h math.h
  setjmp.h signal.h stdalign.h stdarg.h stdatomic.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h threads.h time.h
  uchar.h wchar.h wctype.h aio.h arpa/inet.h cpio.h dirent.h dlfcn.h fcntl.h fmtmsg.h fnmatch.h ftw.h glob.h grp.h iconv.h
  langinfo.h libgen.h malloc.h monetary.h mqueue.h net/if.h netdb.h netinet/in.h netinet/tcp.h nl_types.h poll.h pthread.h
  pwd.h regex.h sched.h search.h semaphore.h spawn.h strings.h sys/ipc.h sys/mman.h sys/msg.h sys/resource.h sys/select.h
  sys/sem.h sys/shm.h sys/socket.h sys/stat.h sys/statvfs.h sys/time.h sys/times.h sys/types.h sys/uio.h sys/un.h
  sys/utsname.h sys/wait.h syslog.h tar.h termios.h ulimit.h unistd.h utime.h utmpx.h wordexp.h omp.h tgmath.h mathimf.h
  ${process.arch === 'x64' ? 'ia32intrin.h immintrin.h' : 'stdio.h'}`);

const PARALLEL = `${including('bits/stdc++.h execution mathimf.h omp.h')}
int find(std::vector<int> &v) {
  std::copy_if(std::execution::unseq, v.begin(), v.end(), v.begin(), [](int x) { return x > 0; });
  return *std::find(std::execution::unseq, v.begin(), v.end(), 1) + std::is_execution_policy_v<int>;
}
`;

const MATHS = `#include <stdio.h>
#include <mathimf.h>
__declspec(align(64)) static double table[3];
static __forceinline __int64 one(void) { return 1; }
int main(void) {
  double s, c, *p = (double *)_mm_malloc(80, 256);
  __assume_aligned(p, 256);
  __assume(p != 0);
  sincosd(180, &s, &c);
  printf("%d %d %d %g %g\\n", (int)one(), (int)__alignof__(table), (int)((size_t)p % 256), s + table[0], c);
  printf("%g %g %g %g %g\\n", sind(-390), cosdf(90), (double)tandl(45), cotd(135), atan2d(1, -1));
  printf("%.6f %g %g %.6f %g %g\\n", cot(1), invsqrtf(4), exp10(3), annuity(0.05, 10), compound(0.1, 2), cbrt(8));
  printf("%.12f %.12f %.9f %g\\n", erfinv(-0.5), cdfnorminv(0.975), erfcinv(erfc(20)), __imag__ cisd(90));
  _mm_free(p);
  return 0;
}
`;
const MATHS_OUTPUT = `1 64 0 0 -1
-0.5 0 1 -1 135
0.642093 0.5 1000 7.721735 1.21 2
-0.476936276204 1.959963984540 20.000000000 1
`;

const LOOPS = `#include "loops.h"
void step(int);
void unrolled(int n) {
  int i;
  UNROLL(3)
  for (i = 0; i < n; i++) step(i);
}
void rolled(void) {
  int i;
#pragma nounroll
  for (i = 0; i < 4; i++) step(i);
}
void vectorised(int *a, const int *b, const int *at, int n) {
  int i;
#pragma loop_count min(8)
#pragma vector always
#pragma ivdep
#pragma simd
  for (i = 0; i < n; i++) a[i] = a[i + *at] + b[i];
}
void scalar(int *__restrict a, const int *__restrict b, int n) {
  int i;
#pragma novector
  for (i = 0; i < n; i++) a[i] += b[i];
}
void misplaced(int a[4][4]) {
  int i, j;
#pragma ivdep
#pragma omp parallel for collapse(2)
  for (i = 0; i < 4; i++)
#pragma unroll
    for (j = 0; j < 4; j++) a[i][j] = 0;
#pragma unroll(2)
  step(0);
#pragma ivdep
  for (;;) step(1);
}
`;

describeWith([...COMPILERS, 'clang', 'lld', 'libomp'], 'icc', () => {
  const backEnds = [['gcc'], ['llvm']];
  const icc = async (project, toolchain, ...args) => {
    const outcome = await project.fornax(...args, { env: { FORNAX_TOOLCHAIN: toolchain } });
    expect([outcome.status, outcome.stderr]).toEqual([0, '']);
    return outcome.stdout;
  };

  it.each(backEnds)("compiles the system's headers with %s", async (toolchain) => {
    const project = createProject({ 'all.c': C_HEADERS, 'all.cpp': PARALLEL });
    const strict = ['-fsyntax-only', '-qopenmp', '-Wall', '-Werror'];
    await icc(project, toolchain, 'icc', ...strict, '-D_GNU_SOURCE', 'all.c');
    // Both back ends read the same headers, which are slow to compile.
    if (toolchain === 'llvm') return;
    await icc(project, toolchain, 'icc', ...strict, '-std=c89', 'all.c');
    await icc(project, toolchain, 'icpc', '-fsyntax-only', '-qopenmp', '-std=c++17', '-w', 'all.cpp');
  });

  it.each(backEnds)('has mathimf.h and its own keywords, from C89 to C++, with %s', async (toolchain) => {
    const project = createProject({ 'm.c': MATHS, 'm.cpp': MATHS });
    for (const command of [
      ['icc', '-std=c89', 'm.c'],
      ['icpc', 'm.cpp'],
    ]) {
      await icc(project, toolchain, ...command, '-Wall', '-Werror');
      expect((await project.exec(project.path('a.out'))).stdout).toBe(MATHS_OUTPUT);
    }
  });

  it.each(backEnds)('honours loop pragmas with %s', async (toolchain) => {
    const project = createProject({
      'l.c': LOOPS,
      'loops.h': '#define DO(x) _Pragma(#x)\n#define UNROLL(n) DO(unroll(n))\n',
    });
    await icc(project, toolchain, 'icc', '-O3', '-qopenmp', '-Wall', '-Werror', '-MMD', '-S', 'l.c');
    const code = (name) => new RegExp(`^${name}:[^]*?\\.cfi_endproc`, 'm').exec(project.read('l.s'))?.[0] ?? '';
    const vectorAdd = /paddd|add\s+v\d/;
    expect(code('unrolled').match(/\bstep\b/g)?.length).toBeGreaterThan(1);
    expect(code('rolled').match(/\bstep\b/g)).toHaveLength(1);
    expect(code('vectorised')).toMatch(vectorAdd);
    expect(code('scalar')).toMatch(/add/);
    expect(code('scalar')).not.toMatch(vectorAdd);
    expect(project.read('l.d')).toContain('loops.h');
  });
});
