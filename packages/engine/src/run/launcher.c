/*
 * Runs one command at a time for Fornax. Node starts a process by copying itself, which costs as much as a good part of
 * a small compile; this program is tiny and uses vfork.
 *
 * A request on stdin is two 32-bit numbers, its size and its count of arguments, and then NUL-ended strings: the
 * folder, the arguments and the environment. The answer on stdout is frames: a tag, a 32-bit number and, for output,
 * that many bytes.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STDOUT = '1', STDERR = '2', EXITED = 'x', KILLED = 'k', REFUSED = 'r', HEAD = 5 };

static char frame[HEAD + 65536];

/* Ends the program once Fornax has gone. */
static void transfer(int writing, char *bytes, size_t size) {
  while (size > 0) {
    ssize_t done = writing ? write(1, bytes, size) : read(0, bytes, size);
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) exit(0);
    bytes += done;
    size -= done;
  }
}

static void answer(char tag, uint32_t number) {
  frame[0] = tag;
  memcpy(frame + 1, &number, sizeof number);
  transfer(1, frame, HEAD + (tag == STDOUT || tag == STDERR ? number : 0));
}

static void relay(int out, int err) {
  struct pollfd pipes[2] = {{out, POLLIN, 0}, {err, POLLIN, 0}};
  while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
    if (poll(pipes, 2, -1) < 0) continue;
    for (int i = 0; i < 2; i++) {
      if (!pipes[i].revents) continue;
      ssize_t size = read(pipes[i].fd, frame + HEAD, sizeof frame - HEAD);
      if (size > 0) answer(STDOUT + i, size);
      if (size > 0 || (size < 0 && errno == EINTR)) continue;
      close(pipes[i].fd);
      pipes[i].fd = -1;
    }
  }
}

static void run(const char *folder, char **argv, int nothing) {
  static volatile int refusal;
  int out[2], err[2], status;
  if (pipe2(out, O_CLOEXEC) || pipe2(err, O_CLOEXEC)) exit(1);
  refusal = 0;
  pid_t child = vfork();
  if (child == 0) {
    if (dup2(nothing, 0) == 0 && dup2(out[1], 1) == 1 && dup2(err[1], 2) == 2 && chdir(folder) == 0) {
      execvp(argv[0], argv);
    }
    refusal = errno;
    _exit(127);
  }
  if (child < 0) refusal = errno;
  close(out[1]);
  close(err[1]);
  relay(out[0], err[0]);
  while (child > 0 && waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) exit(1);
  }
  if (refusal) answer(REFUSED, refusal);
  else if (WIFSIGNALED(status)) answer(KILLED, WTERMSIG(status));
  else answer(EXITED, WEXITSTATUS(status));
}

/* A command is cancelled by a signal to our whole group. Unlike ignoring it, a handler is not passed on by exec. */
static void outlive(int number) { (void)number; }

int main(void) {
  int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
  signal(SIGTERM, outlive);
  for (;;) {
    uint32_t sizes[2];
    transfer(0, (char *)sizes, sizeof sizes);
    char *text = malloc(sizes[0]), **words = malloc((sizes[0] + 2) * sizeof *words);
    if (!text || !words) return 1;
    transfer(0, text, sizes[0]);
    size_t count = 0;
    for (char *word = text; word < text + sizes[0]; word += strlen(word) + 1) {
      words[count++] = word;
      if (count == sizes[1] + 1) words[count++] = NULL;
    }
    words[count] = NULL;
    environ = words + sizes[1] + 2;
    run(words[0], words + 1, nothing);
    free(text);
    free(words);
  }
}
