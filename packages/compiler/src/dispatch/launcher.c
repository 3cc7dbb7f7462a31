/*
 * Linked into the baseline, with the variants as data. Before any constructor has run, it replaces the process with the
 * best variant that the machine can run. Whatever goes wrong, it returns, and the baseline runs.
 */
#include <cpuid.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

/* glibc's view heeds GLIBC_TUNABLES. */
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif
#ifndef CPU_FEATURE_ACTIVE
#define CPU_FEATURE_ACTIVE(name) 1
#endif

#define TEXT(path) #path
#define CARRY(n, path)                                                                                  \
  __asm__(".pushsection .fornax.variants,\"a\"\n.balign 16\nfornax_start" #n ": .incbin " TEXT(path) "\n" \
          "fornax_end" #n ":\n.popsection");                                                            \
  extern const char fornax_start##n[] __attribute__((visibility("hidden")));                            \
  extern const char fornax_end##n[] __attribute__((visibility("hidden")));
#define LACK(n) static const char *const fornax_start##n = 0, *const fornax_end##n = 0;

#ifdef PROGRAM_1
CARRY(1, PROGRAM_1)
#else
LACK(1)
#endif
#ifdef PROGRAM_2
CARRY(2, PROGRAM_2)
#else
LACK(2)
#endif
#ifdef PROGRAM_3
CARRY(3, PROGRAM_3)
#else
LACK(3)
#endif
#ifdef PROGRAM_4
CARRY(4, PROGRAM_4)
#else
LACK(4)
#endif

enum { BASELINE, SSE42, AVX, AVX2, AVX512, LEVELS };
enum { CLOSE_ON_EXEC = 1, EXECUTABLE = 0x10 };
static const char *const NAMES[LEVELS] = {"baseline", "sse4.2", "avx", "avx2", "avx512"};
extern ElfW(Dyn) _DYNAMIC[] __attribute__((weak, visibility("hidden")));
extern const ElfW(Ehdr) __ehdr_start __attribute__((visibility("hidden")));

static int level_of_machine(void) {
  unsigned a, b, d, basic = 0, extended = 0, seventh = 0, saved = 0;
  __get_cpuid(1, &a, &b, &basic, &d);
  __get_cpuid(0x80000001, &a, &b, &extended, &d);
  __get_cpuid_count(7, 0, &a, &seventh, &b, &d);
  /* The registers that the system saves. */
  if (basic & bit_OSXSAVE) __asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
#define HAS(word, bit, name) ((word & bit) && CPU_FEATURE_ACTIVE(name))
  if (!(HAS(basic, bit_SSSE3, SSSE3) && HAS(basic, bit_SSE4_1, SSE4_1) && HAS(basic, bit_SSE4_2, SSE4_2) &&
        HAS(basic, bit_POPCNT, POPCNT)))
    return BASELINE;
  if ((saved & 0x06) != 0x06 || !HAS(basic, bit_AVX, AVX)) return SSE42;
  if (!(HAS(seventh, bit_AVX2, AVX2) && HAS(basic, bit_FMA, FMA) && HAS(seventh, bit_BMI, BMI1) &&
        HAS(seventh, bit_BMI2, BMI2) && HAS(basic, bit_F16C, F16C) && HAS(extended, bit_LZCNT, LZCNT) &&
        HAS(basic, bit_MOVBE, MOVBE)))
    return AVX;
  if (!((saved & 0xe0) == 0xe0 && HAS(seventh, bit_AVX512F, AVX512F) && HAS(seventh, bit_AVX512BW, AVX512BW) &&
        HAS(seventh, bit_AVX512CD, AVX512CD) && HAS(seventh, bit_AVX512DQ, AVX512DQ) &&
        HAS(seventh, bit_AVX512VL, AVX512VL)))
    return AVX2;
  return AVX512;
}

/* getenv does not work yet. */
static const char *variable(char **environment, const char *prefix) {
  for (; *environment; environment++)
    if (strncmp(*environment, prefix, strlen(prefix)) == 0) return *environment + strlen(prefix);
  return "";
}

static char *read_text(const char *path, char *text, size_t size) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
  if (file >= 0) close(file);
  text[length < 0 ? 0 : length] = 0;
  return text;
}

/* These tools lose sight of a program that restarts from memory. */
static int is_being_debugged(char **environment) {
  if (strstr(variable(environment, "LD_PRELOAD="), "vgpreload")) return 1;
  char text[1024], path[64];
  const char *line = strstr(read_text("/proc/self/status", text, sizeof text), "TracerPid:\t");
  if (!line || line[11] == '0') return 0;
  snprintf(path, sizeof path, "/proc/%.*s/comm", (int)strcspn(line + 11, "\n"), line + 11);
  return strstr(read_text(path, text, sizeof text), "gdb") || strstr(text, "lldb");
}

static const ElfW(Phdr) *segment(const ElfW(Ehdr) *file, unsigned type, size_t offset) {
  const ElfW(Phdr) *all = (const void *)((const char *)file + file->e_phoff);
  for (const ElfW(Phdr) *each = all; each < all + file->e_phnum; each++)
    if (each->p_type == type && (type != PT_LOAD || offset - each->p_offset < each->p_filesz)) return each;
  return 0;
}

static const ElfW(Dyn) *entry(const ElfW(Dyn) *all, long tag, long other_tag) {
  for (; all && all->d_tag != DT_NULL; all++)
    if (all->d_tag == tag || all->d_tag == other_tag) return all;
  return 0;
}

/* From this file and not the variant, so that a run path which was edited after the link holds for both. */
static int expand_run_path(const ElfW(Dyn) *run_path, struct note *note) {
  size_t base = (size_t)&__ehdr_start - segment(&__ehdr_start, PT_LOAD, 0)->p_vaddr;
  size_t strings = entry(_DYNAMIC, DT_STRTAB, DT_STRTAB)->d_un.d_ptr;
  const char *from = (const char *)(strings < base ? strings + base : strings) + run_path->d_un.d_val;
  const char *slash = strrchr(note->program, '/');
  for (char *to = note->run_path; *from;) {
    size_t skip = strncmp(from, "$ORIGIN", 7) == 0 ? 7 : strncmp(from, "${ORIGIN}", 9) == 0 ? 9 : 0;
    if (skip && (!slash || strpbrk(note->program, ":$"))) return 0;
    size_t length = skip ? slash - note->program : 1;
    if (to + length >= note->run_path + sizeof note->run_path) return 0;
    to = mempcpy(to, skip ? note->program : from, length);
    from += skip ? skip : 1;
  }
  return 1;
}

/* Gives the reason why it could not. */
static const char *fill(int file, const char *image, size_t size) {
  static struct note note = {NOTE_MARK};
  const char *place = memmem(image, size, NOTE_MARK, sizeof NOTE_MARK);
  if (!place) return "the variant is damaged";
  size_t at = place - image;
  prctl(PR_GET_NAME, note.name);
  if (readlink("/proc/self/exe", note.program, sizeof note.program - 1) < 0) note.program[0] = 0;
  for (ssize_t done = 0, step; done < size; done += step)
    if ((step = write(file, image + done, size - done)) <= 0) return "memory is short";

  const ElfW(Dyn) *own = entry(_DYNAMIC, DT_RUNPATH, DT_RPATH);
  const ElfW(Phdr) *dynamic = segment((const void *)image, PT_DYNAMIC, 0), *data = segment((const void *)image, PT_LOAD, at);
  const ElfW(Dyn) *all = dynamic ? (const void *)(image + dynamic->p_offset) : 0, *its = entry(all, DT_RUNPATH, DT_RPATH);
  if (own && !(its && expand_run_path(own, &note))) return "its run path cannot be passed on";
  if (its) {
    size_t address = data->p_vaddr + (at - data->p_offset) + (note.run_path - note.mark);
    ElfW(Dyn) changed = {own ? own->d_tag : DT_RUNPATH, {address - entry(all, DT_STRTAB, DT_STRTAB)->d_un.d_ptr}};
    if (pwrite(file, &changed, sizeof changed, (const char *)its - image) != sizeof changed) return "memory is short";
  }
  return pwrite(file, &note, sizeof note, at) == sizeof note ? 0 : "memory is short";
}

/* Returns only if the variant cannot be started, with the reason. */
static const char *become(int level, const char *image, size_t size, int shows, char **arguments, char **environment) {
  static const char REFUSED[] = "the system refuses to run code from memory";
  struct rlimit limit;
  if (getauxval(AT_SECURE)) return "it has privileges of its own";
  if (segment(&__ehdr_start, PT_INTERP, 0) && !getauxval(AT_BASE)) return "it was started through the loader";
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < size) return "the limit on file size is too low";
  int file = syscall(SYS_memfd_create, NAMES[level], CLOSE_ON_EXEC | EXECUTABLE);
  if (file < 0 && errno == EINVAL) file = syscall(SYS_memfd_create, NAMES[level], CLOSE_ON_EXEC);
  if (file < 0) return REFUSED;
  const char *fault = fill(file, image, size);
  if (!fault && shows) dprintf(2, "%s: running %s code\n", arguments[0], NAMES[level]);
  if (!fault) fexecve(file, arguments, environment);
  close(file);
  return fault ? fault : REFUSED;
}

static void launch(int count, char **arguments, char **environment) {
  const char *starts[LEVELS] = {0, fornax_start1, fornax_start2, fornax_start3, fornax_start4};
  const char *ends[LEVELS] = {0, fornax_end1, fornax_end2, fornax_end3, fornax_end4};
  int errno_before = errno, level = level_of_machine(), shows = 0, is_named = 0;
  for (const char *word = variable(environment, "FORNAX_DISPATCH="); *word; word += strspn(word, ", ")) {
    int length = strcspn(word, ", "), named = LEVELS - 1;
    while (named >= 0 && (strlen(NAMES[named]) != length || strncmp(word, NAMES[named], length) != 0)) named--;
    if (length == 4 && strncmp(word, "show", 4) == 0) shows = 1;
    else if (length > 0) {
      if (named < 0) dprintf(2, "FORNAX_DISPATCH: '%.*s' is not show, baseline, sse4.2, avx, avx2 or avx512\n", length, word);
      if (named < level) level = named < 0 ? BASELINE : named;
      is_named = 1;
    }
    word += length;
  }
  while (level > BASELINE && !starts[level]) level--;
  const char *reason = level == BASELINE                              ? 0
                       : !is_named && is_being_debugged(environment) ? "it is being debugged"
                       : become(level, starts[level], ends[level] - starts[level], shows, arguments, environment);
  if (shows) dprintf(2, "%s: running baseline code%s%s\n", arguments[0], reason ? ", since " : "", reason ? reason : "");
  errno = errno_before;
}
__attribute__((used, section(".preinit_array"))) static void (*start)(int, char **, char **) = launch;
