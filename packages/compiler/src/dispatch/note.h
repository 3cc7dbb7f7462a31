#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <limits.h>

/* What the launcher writes into its copy of a variant, before it starts that. */
#define NOTE_MARK "fornax: a note to the variant, 1"
struct note {
  char mark[sizeof NOTE_MARK];
  char name[16];
  char program[PATH_MAX];
  char run_path[4 * PATH_MAX];
};

