/*
 * Linked into every program and shared library that holds code compiled with -prof-gen. It has the back end write its
 * counts into a scratch folder, and packs them into one .dyn file for the process, as run-file.ts describes.
 *
 * The text that goes before this defines FOR_GCC, DEFAULT_FOLDER and DESCRIPTION.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define HIDDEN __attribute__((visibility("hidden")))

/* A program or a shared library. Each has its own copy of this file and of the back end's library. */
struct part {
  struct part *next;
  void (*collect)(void);
  void (*reset)(void);
};

/* The loader gives all the parts one of these. A change to it needs another number in its name. */
struct process {
  pthread_mutex_t lock;
  struct part *parts;
  FILE *pending;
  char *bytes;
  size_t size;
  int has_failed;
  unsigned files_written;
  struct timespec start;
  long interval;
  struct part *timer_owner;
  pthread_t timer;
};
__attribute__((weak, visibility("default"))) struct process fornax_recorder_1 = {PTHREAD_MUTEX_INITIALIZER};
#define process fornax_recorder_1

static const char *variable(const char *name, const char *otherwise) {
  const char *value = getenv(name);
  return value && *value ? value : otherwise;
}

static const char *profile_folder(void) { return variable("PROF_DIR", DEFAULT_FOLDER); }

static void fail(const char *where) {
  if (!process.has_failed) fprintf(stderr, "warning: this run's profile is lost: %s: %s\n", where, strerror(errno));
  process.has_failed = 1;
}

#if FOR_GCC
/* These have been the same since GCC 5. Its public routines act on every part at once, even one that has yet to end. */
extern HIDDEN struct gcov_root {
  void *objects;
  unsigned dumped : 1, run_counted : 1;
} __gcov_root;
extern HIDDEN void __gcov_dump_one(struct gcov_root *);
extern void __gcov_reset(void);

static void write_counts(const char *folder) {
  static char prefix[PATH_MAX + 16], **changed;
  char **given = environ;
  size_t count = 0;
  /* setenv could free the list under another thread. */
  while (given && given[count]) count++;
  free(changed);
  if (!(changed = calloc(count + 3, sizeof *changed))) return fail(folder);
  snprintf(prefix, sizeof prefix, "GCOV_PREFIX=%s", folder);
  changed[0] = prefix;
  changed[1] = "GCOV_PREFIX_STRIP=999";
  if (given) memcpy(changed + 2, given, count * sizeof *given);
  environ = changed;
  __gcov_root.dumped = __gcov_root.run_counted = 0;
  __gcov_dump_one(&__gcov_root);
  environ = given;
}

static void reset(void) { __gcov_reset(); }
#else
/* With this defined, LLVM's library writes nothing by itself. Without a value it would be COMMON, and give way. */
HIDDEN int __llvm_profile_runtime = 0;
extern void __llvm_profile_set_filename(const char *), __llvm_profile_reset_counters(void);
extern int __llvm_profile_write_file(void);

static void write_counts(const char *folder) {
  char path[PATH_MAX + 16];
  snprintf(path, sizeof path, "%s/counts.profraw", folder);
  __llvm_profile_set_filename(path);
  if (__llvm_profile_write_file() != 0) fail(folder);
}

static void reset(void) { __llvm_profile_reset_counters(); }
#endif

static void pack(const char *folder, const char *name) {
  char path[PATH_MAX + NAME_MAX + 2], block[4096];
  size_t size;
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "rbe");
  unlink(path);
  if (!file) return fail(path);
  fseek(file, 0, SEEK_END);
  fprintf(process.pending, "counts %ld %s\n", ftell(file), name);
  rewind(file);
  while ((size = fread(block, 1, sizeof block, file)) > 0) fwrite(block, 1, size, process.pending);
  fclose(file);
}

static int make_scratch(char *path, const char *parent) {
  snprintf(path, PATH_MAX, "%s/.fornax-XXXXXX", parent);
  return mkdtemp(path) != NULL;
}

static void collect(void) {
  char scratch[PATH_MAX];
  struct dirent *entry;
  if (!process.pending && !(process.pending = open_memstream(&process.bytes, &process.size))) return fail("memory");
  if (!make_scratch(scratch, variable("TMPDIR", "/tmp")) && !make_scratch(scratch, profile_folder()))
    return fail(profile_folder());
  write_counts(scratch);
  fprintf(process.pending, "part %zu\n%s", sizeof DESCRIPTION - 1, DESCRIPTION);
  DIR *listing = opendir(scratch);
  if (!listing) return fail(scratch);
  while ((entry = readdir(listing)))
    if (strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..")) pack(scratch, entry->d_name);
  closedir(listing);
  rmdir(scratch);
}

static void drop_pending(void) {
  if (process.pending) fclose(process.pending);
  free(process.bytes);
  process.pending = NULL;
  process.bytes = NULL;
  process.has_failed = 0;
}

/* The name differs between ranks on other hosts too. The file appears whole, since a merge may be looking. */
static void publish(void) {
  char host[65] = "", path[PATH_MAX], partial[PATH_MAX + 8];
  gethostname(host, sizeof host - 1);
  snprintf(path, sizeof path, "%s/%s%08lx_%08lx_%s_%ld_%u.dyn", profile_folder(), variable("INTEL_PROF_DYN_PREFIX", ""),
           (long)process.start.tv_sec, process.start.tv_nsec, host, (long)getpid(), process.files_written);
  snprintf(partial, sizeof partial, "%s.tmp", path);
  if (process.pending && fflush(process.pending) != 0) fail("memory");
  FILE *file = process.has_failed ? NULL : fopen(partial, "wbe");
  if (file) {
    fputs("Fornax run 1\n", file);
    fwrite(process.bytes, 1, process.size, file);
    fputs("end 0\n", file);
    if ((ferror(file) | fclose(file)) || rename(partial, path) != 0) fail(path);
    unlink(partial);
  } else fail(profile_folder());
  drop_pending();
}

static void reset_all(void) {
  for (struct part *part = process.parts; part; part = part->next) part->reset();
}

/* No count may be in two files. So either the counting starts anew, or the next file replaces this one. */
static void dump(int starts_anew) {
  int error = errno;
  pthread_mutex_lock(&process.lock);
  for (struct part *part = process.parts; part; part = part->next) part->collect();
  if (process.parts) publish();
  if (starts_anew) {
    reset_all();
    process.files_written++;
  }
  pthread_mutex_unlock(&process.lock);
  errno = error;
}

static struct part self = {NULL, collect, reset};

static void *dump_at_intervals(void *unused) {
  for (;;) {
    long interval = process.interval;
    struct timespec pause = {interval / 1000, interval % 1000 * 1000000};
    nanosleep(&pause, NULL);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    dump(!getenv("INTEL_PROF_DUMP_CUMULATIVE"));
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  }
  return unused;
}

static void stop_timer(void) {
  if (!process.timer_owner) return;
  pthread_cancel(process.timer);
  pthread_join(process.timer, NULL);
  process.timer_owner = NULL;
}

static void set_interval(long milliseconds) {
  sigset_t all, before;
  stop_timer();
  if (milliseconds <= 0) return;
  process.interval = milliseconds;
  /* The program's signals are for its own threads. */
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  if (pthread_create(&process.timer, NULL, dump_at_intervals, NULL) == 0) process.timer_owner = &self;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void _PGOPTI_Prof_Dump(void) { dump(0); }
void _PGOPTI_Prof_Dump_All(void) { dump(0); }
void _PGOPTI_Prof_Dump_And_Reset(void) { dump(1); }
void _PGOPTI_Set_Interval_Prof_Dump(int milliseconds) { set_interval(milliseconds); }

void _PGOPTI_Prof_Reset(void) {
  pthread_mutex_lock(&process.lock);
  drop_pending();
  reset_all();
  process.files_written++;
  pthread_mutex_unlock(&process.lock);
}
void _PGOPTI_Prof_Reset_All(void) { _PGOPTI_Prof_Reset(); }

#if FOR_GCC
/* GCC calls this before an exec. */
HIDDEN void __gcov_dump(void) { dump(1); }
#endif

/* What came before the fork is the parent's to write. */
static void start_child(void) {
  pthread_mutex_init(&process.lock, NULL);
  process.timer_owner = NULL;
  process.pending = NULL;
  process.bytes = NULL;
  reset();
}

__attribute__((constructor(101))) static void begin(void) {
  pthread_mutex_lock(&process.lock);
  int is_first = !process.parts;
  if (is_first) clock_gettime(CLOCK_REALTIME, &process.start);
  self.next = process.parts;
  process.parts = &self;
  pthread_mutex_unlock(&process.lock);
  pthread_atfork(NULL, NULL, start_child);
  if (is_first) set_interval(atol(variable("INTEL_PROF_DUMP_INTERVAL", variable("PROF_DUMP_INTERVAL", "0"))));
}

/* This comes after the program's own destructors, and before GCC's, which then finds nothing to do. */
__attribute__((destructor(101))) static void end(void) {
  if (process.timer_owner == &self) stop_timer();
  pthread_mutex_lock(&process.lock);
  collect();
  struct part **link = &process.parts;
  while (*link != &self) link = &(*link)->next;
  *link = self.next;
  if (!process.parts) publish();
  pthread_mutex_unlock(&process.lock);
}
