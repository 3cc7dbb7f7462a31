/* OPEN and DEFINE FILE, and the connection that a first READ or WRITE makes. */
#include "io.h"

enum { UNKNOWN_STATUS, OLD, NEW, REPLACE, SCRATCH };
#define STATUSES "UNKNOWN OLD NEW REPLACE SCRATCH"
enum { READ_WRITE, READ_ONLY, WRITE_ONLY, ANY_ACTION };
#define ACTIONS "READWRITE READ WRITE"
enum { APPEND_ACCESS = STREAM_ACCESS + 1, APPEND_POSITION = 2 };
#define CHANGEABLE_KEYS                                                                                                \
  (1ull << KEY_BLANK | 1ull << KEY_DECIMAL | 1ull << KEY_DELIM | 1ull << KEY_PAD | 1ull << KEY_ROUND | 1ull << KEY_SIGN)

typedef struct {
  int status, action;
  bool appends;
} Request;

static RecordType usual_record_type(const Statement *s, const Connection *file) {
  if (file->access == DIRECT || file->is_relative) return FIXED;
  if (file->is_formatted) return STREAM_LF;
  if (file->is_binary || file->access == STREAM_ACCESS) return STREAM;
  return IN_MODE(s, IO_FORMAT) ? POWERSTATION : VARIABLE;
}

static bool needs_own_records(const Connection *file) {
  if (file->access == DIRECT) return file->is_relative || IN_MODE(file, VMS) || IN_MODE(file, POWERSTATION);
  if (file->is_formatted) return file->record_type != STREAM_LF || (file->carriage == NO_CARRIAGE && file->access == SEQUENTIAL && strncmp(file->name, "/dev/", 5) != 0);
  return file->record_type != STREAM && file->record_type != VARIABLE;
}

static void choose_changeable(Statement *s, Connection *file) {
  fx_choose_edit_modes(s, &file->edit);
  file->carriage = (Carriage)fx_choose(s, KEY_CARRIAGECONTROL, CARRIAGES, (int)file->carriage);
  file->disposal = (Disposal)fx_choose(s, KEY_DISPOSE, DISPOSALS, (int)file->disposal);
  file->is_buffered = fx_choose(s, KEY_BUFFERED, "NO YES", file->is_buffered);
  if (HAS(s, KEY_MAXREC)) file->last_record = number_for(s, KEY_MAXREC);
  if (HAS(s, KEY_ASSOCIATEVARIABLE)) {
    file->associated = s->specifiers[KEY_ASSOCIATEVARIABLE].at;
    file->associated_size = s->specifiers[KEY_ASSOCIATEVARIABLE].length;
  }
  if (file->is_standard) file->obeys_carriage = file->carriage == FORTRAN_CARRIAGE && file->can_write;
}

static void choose_length(Statement *s, Connection *file) {
  bool counts_bytes = file->is_formatted || file->is_binary || IN_MODE(s, BYTE_RECL);
  file->word = IN_MODE(s, DEFINE_FILE) ? 2 : counts_bytes ? 1 : 4;
  int64_t length = number_for(s, KEY_RECL);
  if (!HAS(s, KEY_RECL) && file->is_binary && file->access == DIRECT) length = 1;
  bool is_needed = file->record_type == FIXED;
  if (length < 0 || length > INT64_MAX / 8 || (length == 0 && is_needed)) check(s, ERROR_INCRECLEN);
  else file->record_length = length * file->word;
  if (IN_MODE(s, DEFINE_FILE)) file->word = IN_MODE(s, BYTE_RECL) ? 1 : 4;
}

static Request choose_properties(Statement *s, Connection *file) {
  Request request;
  int access = fx_choose(s, KEY_ACCESS, ACCESSES " APPEND", SEQUENTIAL);
  file->access = access == APPEND_ACCESS ? SEQUENTIAL : (Access)access;
  request.appends = fx_choose(s, KEY_POSITION, "ASIS REWIND APPEND", 0) == APPEND_POSITION || access == APPEND_ACCESS;
  int form = fx_choose(s, KEY_FORM, "FORMATTED UNFORMATTED BINARY", file->access != SEQUENTIAL);
  file->is_formatted = form == 0;
  file->is_binary = form == 2;
  file->is_relative = fx_choose(s, KEY_ORGANIZATION, "SEQUENTIAL RELATIVE", false);
  file->record_type = (RecordType)fx_choose(s, KEY_RECORDTYPE, RECORD_TYPES, (int)usual_record_type(s, file));
  file->is_utf8 = fx_choose(s, KEY_ENCODING, "DEFAULT UTF-8", false) == 1;
  file->is_asynchronous = fx_choose(s, KEY_ASYNCHRONOUS, "NO YES", false);
  file->is_shared = fx_choose(s, KEY_SHARE, "DENYRW DENYWR DENYRD COMPAT DENYNONE", 0) > 0 || HAS(s, KEY_SHARED);
  file->is_protected = HAS(s, KEY_READONLY);
  file->is_buffered = IN_MODE(s, BUFFERED) || fx_variable_is_true("FORT_BUFFERED");
  file->carriage = !file->is_formatted || IN_MODE(s, NO_CARRIAGE) ? NO_CARRIAGE
                   : IN_MODE(s, FORTRAN_CARRIAGE)                 ? FORTRAN_CARRIAGE
                                                                  : LIST_CARRIAGE;
  file->edit = (EditModes){.blanks_are_zero = IN_MODE(s, FORTRAN_66), .lacks_padding = IN_MODE(s, FORTRAN_77)};
  choose_changeable(s, file);
  choose_length(s, file);

  bool is_nameless = !HAS(s, KEY_FILE) && IN_MODE(s, POWERSTATION);
  request.status = fx_choose(s, KEY_STATUS, STATUSES, is_nameless ? SCRATCH : IN_MODE(s, FORTRAN_66) ? NEW : UNKNOWN_STATUS);
  request.action = fx_choose(s, KEY_ACTION, ACTIONS, fx_choose(s, KEY_MODE, ACTIONS, file->is_protected ? READ_ONLY : ANY_ACTION));
  file->is_scratch = request.status == SCRATCH;
  if (IN_MODE(s, POWERSTATION) && !HAS(s, KEY_STATUS) && fx_choice(text_for(s, KEY_FILE), "USER") == 0) file->disposal = DELETE;

  bool deletes = file->disposal == DELETE || file->disposal == PRINT_DELETE || file->disposal == SUBMIT_DELETE;
  bool is_bad_protection = file->is_protected && (request.action != READ_ONLY || request.status > OLD || deletes);
  bool is_bad_scratch = file->is_scratch && HAS(s, KEY_DISPOSE) && file->disposal != DELETE;
  if (is_bad_protection || is_bad_scratch || (request.appends && file->access == DIRECT)) check(s, ERROR_INCOPECLO);
  if ((file->access == DIRECT || file->is_relative) && file->record_type != FIXED) check(s, ERROR_INCRECTYP);
  if (file->record_type == SEGMENTED && file->is_formatted) check(s, ERROR_INCOPECLO);
  file->is_managed = needs_own_records(file);
  return request;
}

/* Gives the name by which the back end can open what the user's function did. */
static char *call_user_open(Statement *s, Connection *file, Request *request, char *name) {
  typedef int UserOpen(char *name, int *flags, int *mode, int *unit, size_t length);
  static const int by_status[] = {O_CREAT, 0, O_CREAT | O_EXCL, O_CREAT | O_TRUNC, O_CREAT};
  int flags = by_status[request->status], mode = 0666, number = s->number;
  flags |= request->action == READ_ONLY ? O_RDONLY : request->action == WRITE_ONLY ? O_WRONLY : O_RDWR;
  errno = 0;
  file->user_descriptor = ((UserOpen *)(intptr_t)number_for(s, KEY_USEROPEN))(name, &flags, &mode, &number, strlen(name));
  int granted = fcntl(file->user_descriptor, F_GETFL);
  if (file->user_descriptor < 0 || granted < 0) {
    check(s, ERROR_OPEFAI);
    return name;
  }
  request->status = OLD;
  request->action = (granted & O_ACCMODE) == O_RDONLY ? READ_ONLY : (granted & O_ACCMODE) == O_WRONLY ? WRITE_ONLY : READ_WRITE;
  request->appends |= (granted & O_APPEND) && file->access != DIRECT;
  char path[40];
  free(name);
  return fx_string(path, (size_t)snprintf(path, sizeof path, "/proc/self/fd/%d", file->user_descriptor));
}

static void give_edit_modes(Statement *to, const Statement *from, const Connection *file) {
  for (Key key = 0; key < KEY_COUNT; key++)
    if (HAS(from, key) && (CHANGEABLE_KEYS >> key & 1)) give_text(to, key, text_for(from, key));
  if (file->edit.blanks_are_zero) give_text(to, KEY_BLANK, text_of("ZERO"));
  if (file->edit.lacks_padding) give_text(to, KEY_PAD, text_of("NO"));
}

static void open_channel(Statement *s, Connection *file, Request request, const char *name) {
  bool is_text = file->is_formatted && !file->is_managed;
  Access way = file->is_managed || file->record_type == STREAM ? STREAM_ACCESS : file->access;
  // flang deletes the file that makes such an OPEN fail.
  if (request.status == NEW && access(name, F_OK) == 0) return (void)check(s, fx_system_error(EEXIST, ERROR_OPEFAI));
  Statement *plain = fx_push(0);
  give_text(plain, KEY_FILE, text_of(name));
  give_text(plain, KEY_STATUS, fx_word(STATUSES, request.status));
  give_text(plain, KEY_ACCESS, fx_word(ACCESSES, (int)way));
  give_text(plain, KEY_FORM, text_of(is_text ? "FORMATTED" : "UNFORMATTED"));
  if (request.action != ANY_ACTION) give_text(plain, KEY_ACTION, fx_word(ACTIONS, request.action));
  if (request.appends) give_text(plain, KEY_POSITION, text_of("APPEND"));
  // The back ends would cut longer lines as they read.
  if (way == DIRECT || (way == SEQUENTIAL && file->record_length > 0 && is_text && request.action != READ_ONLY))
    give_number(plain, KEY_RECL, file->record_length);
  if (is_text) give_edit_modes(plain, s, file);
  else give_text(plain, KEY_CONVERT, text_of(fx_is_big_endian(file->conversion) ? "BIG_ENDIAN" : "LITTLE_ENDIAN"));
  if (is_text && file->is_utf8) give_text(plain, KEY_ENCODING, text_of("UTF-8"));
  file->channel = s->number;
  check(s, fx_backend_open(plain, &file->channel, HAS(s, KEY_NEWUNIT) || fx_is_standard(s->number)));
  s->system_error = plain->system_error;
  fx_current = s;
  if (s->error) return;
  fx_describe(file);
  if (!file->is_managed) return;
  // Stepping back over a record means reading it.
  if (!file->can_write || (file->descriptor = open(name, O_RDWR | O_CLOEXEC)) < 0)
    file->descriptor = open(name, (file->can_write ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
  if (file->descriptor < 0) check(s, fx_system_error(errno, ERROR_OPEFAI)), fx_backend_close(file->channel);
  else if (request.appends) file->offset = lseek(file->descriptor, 0, SEEK_END);
}

static bool is_terminal_name(const Statement *s, const char *name) {
  return strcmp(name, "/dev/stdout") == 0 || (IN_MODE(s, WINDOWS) && strcasecmp(name, "CON") == 0);
}

/* Takes over `name`. After an error the connection keeps only that, for the message. */
static void connect_anew(Statement *s, Connection *file, char *name) {
  *file = (Connection){.modes = s->modes, .user_descriptor = -1, .name = fx_absolute(name)};
  Request request = choose_properties(s, file);
  if (!file->is_formatted) file->conversion = fx_choose_conversion(s, name);
  if (file->is_scratch && !s->error) {
    char *made = fx_scratch_name();
    if (made) free(name), free(file->name), name = made, file->name = fx_absolute(made);
    else check(s, fx_system_error(errno, ERROR_OPEFAI));
    request = (Request){OLD, READ_WRITE, false};
  }
  if (HAS(s, KEY_USEROPEN) && !s->error) name = call_user_open(s, file, &request, name);
  if (file->is_formatted && !file->is_managed && is_terminal_name(s, name) && !HAS(s, KEY_NEWUNIT)) {
    file->is_standard = file->can_write = true;
    file->channel = STANDARD_OUTPUT;
  } else if (!s->error) open_channel(s, file, request, name);
  file->obeys_carriage = file->carriage == FORTRAN_CARRIAGE && (file->is_standard || strncmp(name, "/dev/tty", 8) == 0);
  // Without a name it cannot be left behind, however the program ends.
  if (file->is_scratch && strstr(name, "/fort") && request.status == OLD) unlink(name);
  if (s->error && file->user_descriptor >= 0) close(file->user_descriptor);
  free(name);
  file->is_open = !s->error;
  if (file->is_open && file->associated && IN_MODE(s, DEFINE_FILE)) fx_set_integer(file->associated, file->associated_size, 1);
  static pthread_once_t has_exit_handler = PTHREAD_ONCE_INIT;
  pthread_once(&has_exit_handler, fx_close_at_exit);
}

static void change_connection(Statement *s, Connection *file) {
  Access access = (Access)fx_choose(s, KEY_ACCESS, ACCESSES " APPEND", (int)file->access);
  bool is_formatted = fx_choose(s, KEY_FORM, "FORMATTED UNFORMATTED BINARY", !file->is_formatted) == 0;
  int position = fx_choose(s, KEY_POSITION, "ASIS REWIND APPEND", 0);
  if (file->is_standard && HAS(s, KEY_RECL)) file->record_length = GREATEST(number_for(s, KEY_RECL), 0);
  else if (((int)access != APPEND_ACCESS && access != file->access) || is_formatted != file->is_formatted) check(s, ERROR_INCOPECLO);
  choose_changeable(s, file);
  if (s->error) return;
  if (position == 1 && !file->is_standard) fx_move(s, REWIND);
  if (!file->is_formatted || file->is_managed || !(s->given & CHANGEABLE_KEYS)) return;
  Statement *plain = fx_push(0);
  give_edit_modes(plain, s, file);
  check(s, fx_backend_open(plain, &file->channel, false));
  fx_current = s;
}

static bool is_same_file(const char *first, const char *second) {
  struct stat a, b;
  return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static void open_new_unit(Statement *s) {
  Connection file;
  connect_anew(s, &file, fx_file_name(s));
  // A failure is reported under a number that no statement can name.
  s->unit = fx_unit(s->number = s->error ? -1 : file.channel);
  pthread_mutex_lock(&s->unit->lock);
  fx_disconnect(s->file = &s->unit->file);
  *s->file = file;
}

void fx_open(Statement *s) {
  if (HAS(s, KEY_NEWUNIT)) return open_new_unit(s);
  bool is_open = fx_take_unit(s), is_scratch = fx_choice(text_for(s, KEY_STATUS), "SCRATCH") == 0;
  if (!check(s, !is_open && s->number < 0 ? ERROR_INVLOGUNI : is_open && IN_MODE(s, DEFINE_FILE) ? ERROR_UNIALROPE : 0)) return;
  char variable[32];
  snprintf(variable, sizeof variable, "FORT%d", s->number);
  bool is_named = fx_trimmed(text_for(s, KEY_FILE)).length > 0 || (s->file->is_standard && fx_variable(variable));
  if (is_open && !is_named && !is_scratch) return change_connection(s, s->file);
  char *name = is_scratch ? fx_string("", 0) : fx_file_name(s);
  if (is_open && (s->file->is_standard ? is_terminal_name(s, name) : is_same_file(name, s->file->name))) {
    free(name);
    return change_connection(s, s->file);
  }
  if (is_open && s->unit->number == s->number) {
    uint64_t given = s->given;
    s->given = 0;
    fx_close(s);
    s->given = given;
  }
  pthread_mutex_unlock(&s->unit->lock);
  pthread_mutex_lock(&(s->unit = fx_unit(s->number))->lock);
  fx_disconnect(s->file = &s->unit->file);
  connect_anew(s, s->file, name);
}

void fx_open_implicitly(Statement *s, bool is_formatted, const char *name) {
  Statement *opening = fx_push(s->modes & ~(uint64_t)(MODE_FORTRAN_66 | MODE_POWERSTATION));
  opening->number = s->number;
  opening->unit = s->unit;
  give_text(opening, KEY_FORM, text_of(is_formatted ? "FORMATTED" : "UNFORMATTED"));
  if (!s->is_write) give_text(opening, KEY_STATUS, text_of("OLD"));
  if (name) give_text(opening, KEY_FILE, text_of(name));
  if (is_formatted && (IN_MODE(s, VMS) || IN_MODE(s, FORTRAN_66))) give_text(opening, KEY_BLANK, text_of("ZERO"));
  connect_anew(opening, s->file, fx_file_name(opening));
  s->system_error = opening->system_error;
  check(s, opening->error);
  fx_current = s;
}
