/* Linked into each variant, which runs from memory, so that it still goes by the name and path of the real file. */
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static struct note note = {NOTE_MARK};

static void take_name(void) { prctl(PR_SET_NAME, note.name); }
__attribute__((used, section(".preinit_array"))) static void (*start)(void) = take_name;

static int means_program(const char *path) {
  if (!path || !note.program[0] || strncmp(path, "/proc/", 6) != 0) return 0;
  if (strcmp(path + 6, "self/exe") == 0) return 1;
  char *rest;
  return strtol(path + 6, &rest, 10) == getpid() && strcmp(rest, "/exe") == 0;
}

__attribute__((weak)) ssize_t readlink(const char *path, char *buffer, size_t size) {
  if (!means_program(path)) return syscall(SYS_readlink, path, buffer, size);
  size_t length = strlen(note.program);
  if (length > size) length = size;
  memcpy(buffer, note.program, length);
  return length;
}

__attribute__((weak)) char *realpath(const char *path, char *buffer) {
  char *real = canonicalize_file_name(means_program(path) ? note.program : path);
  if (!real || !buffer) return real;
  size_t length = strnlen(real, PATH_MAX - 1);
  memcpy(buffer, real, length);
  buffer[length] = 0;
  free(real);
  return buffer;
}
