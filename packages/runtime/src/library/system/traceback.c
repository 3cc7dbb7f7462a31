/* The table of calls that follows a message. Lines come from the back end's reader of debug information, or addr2line. */
#include "../common.h"
#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

enum { MOST_FRAMES = 100 };

typedef struct {
  uintptr_t address;
  char routine[80], source[256];
  int line;
} Frame;

static const char *base_name(const char *path) { return strrchr(path, '/') ? strrchr(path, '/') + 1 : path; }

static void read_place(Frame *frame, char *text) {
  char *colon = strrchr(text, ':');
  if (!colon || (frame->line = atoi(colon + 1)) == 0) return;
  *colon = '\0';
  snprintf(frame->source, sizeof frame->source, "%s", fx_variable_is_true("TBK_FULL_SRC_FILE_SPEC") ? text : base_name(text));
}

static char *next_line(char **rest) {
  char *line = *rest, *end = line + strcspn(line, "\n");
  *rest = end + (*end != '\0');
  *end = '\0';
  return line;
}

static char *captured(int capture) {
  static char text[1 << 16];
  ssize_t length = pread(capture, text, sizeof text - 1, 0);
  text[GREATEST(length, 0)] = '\0';
  return text;
}

/* It prints `#0  0x4011d6 in name`, and then `at file:line`. */
static int frames_from_back_end(Frame *frames, int capture) {
  int count = 0, saved = dup(STDERR_FILENO);
  dup2(capture, STDERR_FILENO);
  fx_backend_backtrace();
  dup2(saved, STDERR_FILENO);
  close(saved);
  for (char *rest = captured(capture); *rest;) {
    char *line = next_line(&rest);
    Frame frame = {0};
    if (count < MOST_FRAMES && sscanf(line, "#%*d %zx in %79s", (size_t *)&frame.address, frame.routine) == 2) frames[count++] = frame;
    else if (count > 0 && strncmp(line, "\tat ", 4) == 0) read_place(&frames[count - 1], line + 4);
  }
  return count;
}

static void look_up(Frame *frame, int capture) {
  Dl_info image;
  struct link_map *map;
  if (!dladdr1((void *)frame->address, &image, (void **)&map, RTLD_DL_LINKMAP)) return;
  char offset[24], own[40];
  snprintf(offset, sizeof offset, "%zx", (size_t)(frame->address - map->l_addr));
  snprintf(own, sizeof own, "/proc/%d/exe", getpid());
  char *arguments[] = {"addr2line", "-f", "-e", *map->l_name ? map->l_name : own, offset, NULL};
  posix_spawn_file_actions_t actions;
  pid_t child;
  if (ftruncate(capture, 0) != 0 || lseek(capture, 0, SEEK_SET) != 0) return;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, capture, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0) waitpid(child, NULL, 0);
  posix_spawn_file_actions_destroy(&actions);
  char *rest = captured(capture);
  snprintf(frame->routine, sizeof frame->routine, "%s", next_line(&rest));
  read_place(frame, next_line(&rest));
}

static int frames_from_tool(Frame *frames, int capture) {
  void *addresses[MOST_FRAMES];
  int count = backtrace(addresses, MOST_FRAMES);
  for (int i = 0; i < count; i++) {
    frames[i] = (Frame){.address = (uintptr_t)addresses[i] - 1};
    Dl_info image;
    if (fx_program_modes & MODE_TRACEBACK && dladdr(addresses[i], &image) && !strstr(image.dli_fname, "/libc.so")) look_up(&frames[i], capture);
  }
  return count;
}

static void print_frame(const Frame *frame) {
  char line[600], number[16] = "Unknown";
  Dl_info image;
  const char *name = dladdr((void *)frame->address, &image) && image.dli_fname ? image.dli_fname : program_invocation_name;
  if (frame->line) snprintf(number, sizeof number, "%d", frame->line);
  snprintf(line, sizeof line, "%-18s %016zX  %-18s %10s  %s\n", base_name(name), (size_t)frame->address,
           *frame->routine && *frame->routine != '?' ? frame->routine : "Unknown", number, frame->line ? frame->source : "Unknown");
  fx_print_diagnostic(line);
}

void fx_print_traceback(void) {
  static Frame frames[MOST_FRAMES];
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  int capture = fx_variable_is_true("FOR_DISABLE_STACK_TRACE") ? -1 : memfd_create("traceback", MFD_CLOEXEC), first = 0;
  if (capture < 0) return;
  pthread_mutex_lock(&lock);
  int count = (fx_backend_backtrace ? frames_from_back_end : frames_from_tool)(frames, capture);
  close(capture);
  // The library's own frames come first, and have no lines.
  while (first < count && (!frames[first].line || !strncmp(frames[first].routine, "fx_", 3))) first++;
  fx_print_diagnostic("Image              PC                Routine                  Line  Source\n");
  for (int i = first < count && (fx_program_modes & MODE_TRACEBACK) ? first : 0; i < count; i++)
    if (frames[i].address + 1 != 0) print_frame(&frames[i]);
  pthread_mutex_unlock(&lock);
}

/* An exit code of -1 lets the program go on. */
FORTRAN(void, tracebackqq, (const char *text, const int *exit_code, int *status, const int64_t *context, size_t length)) {
  (void)context;
  fx_flush_units();
  if (text) {
    char *line = fx_string(text, length);
    fx_print_diagnostic(line), fx_print_diagnostic("\n");
    free(line);
  }
  fx_print_traceback();
  if (status) *status = 0;
  if (!exit_code || *exit_code != -1) exit(exit_code ? *exit_code : 0);
}
