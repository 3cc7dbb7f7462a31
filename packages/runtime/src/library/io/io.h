/*
 * Input and output. The back end keeps the units and does what it does right; this layer stands between it and the
 * program. docs/runtime.md describes the routes that a statement can take.
 */
#pragma once
#include "../common.h"

typedef enum { INTEGER, LOGICAL, REAL, COMPLEX, CHARACTER } Type;

/* Items of one type, each `stride` bytes after the last. `kind` is that of one part or character. */
typedef struct {
  Type type;
  int kind;
  size_t size;
  char *at;
  size_t count;
  ptrdiff_t stride;
} Items;

static inline Items one_item(Type type, int kind, size_t size, const void *at) {
  return (Items){type, kind, size, (char *)at, 1, (ptrdiff_t)size};
}

/* Each list of words is in the order of its enumeration. */
typedef enum { SEQUENTIAL, DIRECT, STREAM_ACCESS } Access;
#define ACCESSES "SEQUENTIAL DIRECT STREAM"
typedef enum { FIXED, VARIABLE, SEGMENTED, STREAM, STREAM_LF, STREAM_CR, STREAM_CRLF, POWERSTATION } RecordType;
#define RECORD_TYPES "FIXED VARIABLE SEGMENTED STREAM STREAM_LF STREAM_CR STREAM_CRLF"
typedef enum { LIST_CARRIAGE, FORTRAN_CARRIAGE, NO_CARRIAGE } Carriage;
#define CARRIAGES "LIST FORTRAN NONE"
typedef enum { KEEP, DELETE, PRINT, PRINT_DELETE, SUBMIT, SUBMIT_DELETE, SAVE } Disposal;
#define DISPOSALS "KEEP DELETE PRINT PRINT/DELETE SUBMIT SUBMIT/DELETE SAVE"

/* Those that OPEN, a statement and a format can each change. */
typedef struct {
  bool blanks_are_zero, has_decimal_comma, shows_plus, lacks_padding;
  /* The quotation mark of DELIM, and the first letter of ROUND, or 0. */
  char delimiter, rounding;
} EditModes;

/* A record that is being read. `is_held` says that the next READ goes on with it. */
typedef struct {
  Buffer bytes;
  size_t column;
  bool is_held;
} Input;

typedef struct {
  bool is_open;
  /* The back end's number for it. It differs for 0, 5 and 6, so that * keeps the terminal. */
  int channel;
  char *name;
  uint64_t modes;
  Access access;
  RecordType record_type;
  Carriage carriage;
  Disposal disposal;
  Conversion conversion;
  EditModes edit;
  bool is_formatted, is_binary, is_relative, is_scratch, is_utf8, is_asynchronous, is_buffered, is_shared;
  bool can_read, can_write, is_protected, is_standard;
  /* Column 1 is taken as an order to the terminal. */
  bool obeys_carriage, is_within_line;
  bool is_past_end;
  /* Whether the back end leaves the bytes of numbers in their order, once it has been asked. */
  bool knows_order, keeps_order;
  /* In bytes; 0 if OPEN did not say. RECL counts `word` bytes. */
  int64_t record_length, word;
  int64_t last_record, current_record;
  void *associated;
  size_t associated_size;
  int user_descriptor;
  /* The back end cannot lay out its records, so they go through `descriptor`. */
  bool is_managed, was_written;
  int descriptor;
  int64_t offset;
  Input input;
  /* The start of a record that a WRITE has left open. */
  Buffer output;
} Connection;

/* Made at its first use, and never freed. */
typedef struct Unit {
  int number;
  pthread_mutex_t lock;
  Connection file;
  struct Unit *next;
} Unit;

/* Formats */

typedef enum {
  EDIT_I, EDIT_B, EDIT_O, EDIT_Z, EDIT_F, EDIT_E, EDIT_EN, EDIT_ES, EDIT_EX, EDIT_D, EDIT_G, EDIT_L, EDIT_A, EDIT_Q,
  EDIT_DT, EDIT_X, EDIT_T, EDIT_TL, EDIT_TR, EDIT_P, EDIT_S, EDIT_SP, EDIT_SS, EDIT_BN, EDIT_BZ, EDIT_DC, EDIT_DP,
  EDIT_RU, EDIT_RD, EDIT_RZ, EDIT_RN, EDIT_RC, EDIT_RP, EDIT_SLASH, EDIT_COLON, EDIT_DOLLAR, EDIT_TEXT, EDIT_OPEN,
  EDIT_CLOSE, EDIT_END
} EditCode;
#define EDIT_NAMES "I B O Z F E EN ES EX D G L A Q DT X T TL TR P S SP SS BN BZ DC DP RU RD RZ RN RC RP"
#define IS_DATA_EDIT(code) ((code) <= EDIT_DT)
enum { REPEAT, WIDTH, DIGITS, EXPONENT, EDIT_NUMBERS };
enum { ABSENT = -1, FORMAT_DEPTH = 64, KEPT_FORMATS = 31 };

typedef struct {
  EditCode code;
  /* One bit for each number that is the place of a variable expression. */
  unsigned char variables;
  char quote;
  /* For text, WIDTH and DIGITS are its start and length. For a group, WIDTH is the place of its end. */
  int numbers[EDIT_NUMBERS];
} Edit;

typedef struct {
  Buffer text, edits;
  int reversion;
  bool is_valid;
  /* It has something that the back end lacks. */
  bool is_foreign;
} Format;

typedef struct {
  const Format *format;
  int place, depth, repeats;
  bool has_met_data;
  Edit current;
  struct { int start, left; } groups[FORMAT_DEPTH];
} Walk;

/* Statements */

/* An answer of INQUIRE goes to `at`. */
typedef struct {
  char *at;
  size_t length;
  int64_t number;
} Specifier;

typedef enum { UNFORMATTED, FORMATTED, LIST, NAMELIST } Style;
typedef enum { NO_ROUTE, BACK_END, EDITED, LISTED, RECORDED } Route;

typedef struct {
  int64_t repeats;
  bool is_null, is_quoted, is_complex, has_ended, needs_separator, has_record;
} ListInput;

typedef struct Statement {
  struct Statement *outer, *inner;
  Buffer line, value, expressions;
  Input own_input;
  Format formats[KEPT_FORMATS];
  Buffer copies[KEY_COUNT];
  Specifier specifiers[KEY_COUNT];
  Walk walk;
  /* Room for the back end's own view of it. */
  max_align_t native[16];
  /* All from here on starts as zero. */
  uint64_t modes, given;
  bool is_announced, is_write, skips_item;
  /* It has an item that only the back end can take apart. */
  bool is_opaque;
  /* Its items, but for logicals, go to the back end as they are. */
  bool is_verbatim;
  /* It took the short way, and so ends the back end's statement itself. */
  bool is_plain;
  int number, channel;
  Unit *unit;
  Connection *file;
  int error, warning, system_error;
  Style style;
  Route route;
  EditModes edit;
  /* An internal file's records. */
  Items internal;
  size_t records;
  bool advances, stays_on_line, follows_text;
  size_t column, margin;
  int scale;
  int64_t size;
  Input *input;
  ListInput list;
  /* It stands for the error's usual text. */
  Text message;
  bool has_native;
} Statement;

#define HAS(statement, key) ((statement)->given >> (key) & 1)
#define IN_MODE(holder, mode) (((holder)->modes & MODE_##mode) != 0)

static inline Text text_for(const Statement *s, Key key) {
  return HAS(s, key) ? (Text){s->specifiers[key].at, s->specifiers[key].length} : (Text){"", 0};
}
static inline int64_t number_for(const Statement *s, Key key) { return HAS(s, key) ? s->specifiers[key].number : 0; }
static inline void give_text(Statement *s, Key key, Text text) {
  s->specifiers[key] = (Specifier){(char *)text.at, text.length, 0};
  s->given |= 1ull << key;
}
static inline void give_number(Statement *s, Key key, int64_t number) {
  s->specifiers[key] = (Specifier){NULL, 0, number};
  s->given |= 1ull << key;
}
/* The first error stands. Returns whether there is none. */
static inline bool check(Statement *s, int error) {
  if (!s->error) s->error = error;
  return !s->error;
}

typedef struct {
  bool has_status, has_error, has_end, has_record_end;
} Handlers;

/* statement.c */
extern _Thread_local Statement *fx_current;
Statement *fx_push(uint64_t modes);
/* The statement that starts now, or NULL if it is standard code's and the back end needs no help with it. */
Statement *fx_claim(int number, bool is_external);
Statement *fx_announced(void);
void fornax_io_text(int key, const char *text, size_t length);
int fx_choose(Statement *s, Key key, const char *words, int usual);
void fx_choose_edit_modes(Statement *s, EditModes *modes);
void fx_describe_error(const Statement *s, char *message, size_t length);
/* Ends it. Gives its IOSTAT, or ends the program if nothing handles its error. */
int fx_conclude(Statement *s, Handlers handlers);

/* units.c */
enum { STANDARD_ERROR = 0, STANDARD_INPUT = 5, STANDARD_OUTPUT = 6 };
Unit *fx_find_unit(int number);
Unit *fx_unit(int number);
void fx_each_unit(void (*visit)(Unit *));
bool fx_is_standard(int number);
/* Locks the statement's unit. Returns whether it is connected. */
bool fx_take_unit(Statement *s);
/* Also connects it, as the first READ or WRITE does. */
bool fx_connect(Statement *s, bool is_formatted);
bool fx_leaves_to_back_end(int number);
void fx_describe(Connection *file);
void fx_disconnect(Connection *file);

/* Whole statements. NEWUNIT's answer is left in `number`. */
void fx_open(Statement *s);
void fx_open_implicitly(Statement *s, bool is_formatted, const char *name);
void fx_close(Statement *s);
void fx_close_at_exit(void);
typedef enum { REWIND, BACKSPACE, ENDFILE, FLUSH } Movement;
void fx_move(Statement *s, Movement movement);
void fx_begin_inquiry(Statement *s);
void fx_answer_text(Statement *s, Key key, char *answer, size_t length);
int64_t fx_answer_number(Statement *s, Key key);
void fx_end_inquiry(Statement *s);
int64_t fx_length_in_words(const Statement *s, int64_t bytes);
bool fx_is_logical_answer(Key key);

/* file-names.c and conversion-choice.c. The caller frees a name. */
char *fx_file_name(Statement *s);
char *fx_scratch_name(void);
char *fx_absolute(const char *name);
Conversion fx_choose_conversion(Statement *s, const char *name);

/* transfer.c */
void fx_begin_transfer(Statement *s);
/* The short way for an unformatted statement with no specifiers. It is false unless the back end can do it all. */
bool fx_begin_plainly(Statement *s);
/* Leaves the rest of the list to the back end, for an item that only it can take apart. */
bool fx_hand_over(Statement *s);
void fx_transfer(Statement *s, Items items);
typedef struct { ptrdiff_t extent, stride; } Dimension;
enum { GREATEST_RANK = 15 };
void fx_transfer_array(Statement *s, Items first, int rank, const Dimension *dimensions);
void fx_end_transfer(Statement *s);

/* lines.c: the records of a statement that the library serves, wherever they are kept. */
bool fx_next_input(Statement *s);
void fx_put_output(Statement *s, Text text, bool ends_record);

/* records.c: the layouts on disk. Each gives an error, or 0. */
int fx_read_record(Connection *file, int64_t number, Buffer *record);
int fx_write_record(Connection *file, int64_t number, Text record);
int fx_delete_record(Connection *file, int64_t number);
int fx_step_back(Connection *file);
int fx_end_output(Connection *file);
bool fx_is_at_end(Connection *file);

/* format.c and walk.c */
const Format *fx_format(Statement *s, Text text);
void fx_start_walk(Statement *s, const Format *format);
/* EDIT_END comes before each reversion. Gives NULL after an error. */
const Edit *fx_next_edit(Statement *s);

/* Formatted items, one number or string at a time. */
void fx_edit_item(Statement *s, Items item);
void fx_end_editing(Statement *s);
typedef void Mover(Statement *s, const Edit *edit, Items item);
void fx_move_fitted(Statement *s, const Edit *edit, Items item, Mover *move);
/* How many of the items, from the first, need no fitting. The format is moved past their descriptors. */
size_t fx_pass_fitting(Statement *s, const Items *items);
void fx_begin_list_output(Statement *s);
void fx_list_output(Statement *s, Items item);
void fx_end_list_output(Statement *s);
/* Leaves the item in `value`, at its full width. */
void fx_spell(Statement *s, Items item);
void fx_list_input(Statement *s, Items item);
void fx_end_list_input(Statement *s);
/* Takes one byte for each character. */
Text fx_narrowed(Statement *s, Items item);
void fx_assign_characters(Items item, Text text);

typedef struct {
  /* With the names of the variables that it is a component of. */
  const char *name;
  bool is_derived;
  Items first;
  int rank;
  Dimension dimensions[GREATEST_RANK];
  ptrdiff_t lower_bounds[GREATEST_RANK];
} Member;
void fx_namelist_output(Statement *s, Text group, const Member *members, size_t count);
Items fx_gather_namelist(Statement *s);

void fx_unformatted(Statement *s, Items items);

/* numbers.c. These convert one real in place, and say whether it fitted. */
bool fx_is_big_endian(Conversion conversion);
bool fx_has_foreign_reals(Conversion conversion);
bool fx_to_foreign(Conversion conversion, char *at, size_t size);
bool fx_from_foreign(Conversion conversion, char *at, size_t size);
void fx_reverse(char *at, size_t size);

/* The back end. Those that give an integer give one of the vendors' errors, or 0. */
/* NEWUNIT counts down from here. The numbers between it and 0 are no units. */
extern const int fx_first_new_unit;
int fx_backend_open(Statement *specifiers, int *channel, bool is_new_unit);
int fx_backend_close(int channel);
int fx_backend_move(int channel, Movement movement);
/* They ask about the file `name`, if that is given. */
void fx_backend_text(int channel, const char *name, Key key, char *answer, size_t length);
int64_t fx_backend_number(int channel, const char *name, Key key);
/* `record` and `position` count only if they are above 0. */
int fx_backend_write(int channel, Text text, bool advances, int64_t record, int64_t position);
int fx_backend_read(int channel, Buffer *text, int64_t record, int64_t length, int64_t position);
/* Converts between one item and one field. */
int fx_backend_field(const char *format, char *field, size_t width, Items item, bool is_write);
void fx_backend_begin(Statement *s);
void fx_backend_items(Statement *s, Items items);
void fx_backend_end(Statement *s);
int fx_system_error(int code, int otherwise);
