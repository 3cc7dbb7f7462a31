/* The rules by which a unit finds its file. */
#include "io.h"
#include <pwd.h>

static char *joined(Text folder, const char *name) {
  Buffer path = {0};
  fx_append(&path, folder.at, folder.length);
  if (folder.length > 0 && folder.at[folder.length - 1] != '/' && *name) fx_append(&path, "/", 1);
  fx_append(&path, name, strlen(name) + 1);
  return path.at;
}

static char *replaced(char *old, char *new) {
  free(old);
  return new;
}

static char *given_name(const Statement *s, Key key) {
  Text text = text_for(s, key);
  while (text.length > 0 && *text.at == ' ') text.at++, text.length--;
  char *name = fx_string(text.at, text.length);
  for (char *at = name; IN_MODE(s, WINDOWS) && (at = strchr(at, '\\'));) *at = '/';
  return name;
}

/* A static program cannot load the library that knows users, so this reads their file. */
static char *home_of(Text user) {
  const char *own = fx_variable("HOME");
  if (user.length == 0) return own ? joined(text_of(own), "") : NULL;
  FILE *users = fopen("/etc/passwd", "r");
  char *home = NULL, line[4096];
  struct passwd entry, *found;
  while (users && !home && fgetpwent_r(users, &entry, line, sizeof line, &found) == 0)
    if (strlen(entry.pw_name) == user.length && !memcmp(entry.pw_name, user.at, user.length))
      home = joined(text_of(entry.pw_dir), "");
  if (users) fclose(users);
  return home;
}

static char *without_tilde(char *name) {
  size_t end = strcspn(name, "/");
  char *home = *name == '~' ? home_of((Text){name + 1, end - 1}) : NULL;
  if (home) name = replaced(name, joined(text_of(home), name + end + (name[end] == '/')));
  free(home);
  return name;
}

/* PowerStation takes the next argument of the command, and asks when there is none. */
static char *name_from_command(int number) {
  static int taken;
  int wanted = __atomic_add_fetch(&taken, 1, __ATOMIC_RELAXED);
  char *argument = NULL;
  size_t capacity = 0;
  FILE *command = fopen("/proc/self/cmdline", "r");
  while (command && wanted >= 0 && getdelim(&argument, &capacity, '\0', command) > 0) wanted--;
  if (command) fclose(command);
  if (wanted < 0 && *argument) return argument;
  char question[80];
  snprintf(question, sizeof question, "File name missing or blank - please enter file name\nUNIT %d? ", number);
  fx_backend_write(STANDARD_OUTPUT, text_of(question), false, 0, 0);
  fx_backend_move(STANDARD_OUTPUT, FLUSH);
  Buffer answer = {0};
  fx_backend_read(STANDARD_INPUT, &answer, 0, 0, 0);
  return replaced(argument, replaced(answer.at, fx_string(answer.at, answer.length)));
}

char *fx_file_name(Statement *s) {
  char *name = given_name(s, HAS(s, KEY_DIRECTORY) ? KEY_DIRECTORY : KEY_FILE), usual[32];
  if (!*name && s->unit && IN_MODE(s, FILES_FROM_COMMAND)) name = replaced(name, name_from_command(s->number));
  if (!*name && s->unit) {
    snprintf(usual, sizeof usual, "FORT%d", s->number);
    const char *named = fx_variable(usual);
    snprintf(usual, sizeof usual, "fort.%d", s->number);
    name = replaced(name, joined(text_of(""), named ? named : usual));
  }
  if (IN_MODE(s, WINDOWS) && strcasecmp(name, "NUL") == 0) return replaced(name, joined(text_of("/dev"), "null"));
  char *folder = given_name(s, KEY_DEFAULTFILE);
  if (*folder && *name != '/' && *name != '~') name = replaced(name, joined(text_of(folder), name));
  free(folder);
  return without_tilde(name);
}

/* Makes the file too. Gives NULL if it cannot. */
char *fx_scratch_name(void) {
  const char *folder = NULL;
  for (const char *const *name = (const char *[]){"FORT_TMPDIR", "TMPDIR", "TMP", "TEMP", NULL}; *name && !folder; name++)
    folder = fx_variable(*name);
  char *name = joined(text_of(folder ? folder : "/tmp"), "fortXXXXXX");
  int descriptor = mkstemp(name);
  if (descriptor < 0) return replaced(name, NULL);
  close(descriptor);
  return name;
}

char *fx_absolute(const char *name) {
  char *here = *name == '/' ? NULL : getcwd(NULL, 0);
  return replaced(here, joined(text_of(here), name));
}
