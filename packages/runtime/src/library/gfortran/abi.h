/* How gfortran's code calls its library. This has been stable since GCC 8. */
#pragma once
#include "../io/io.h"

typedef struct { char *at; size_t length; } AddressFirst;
typedef struct { size_t length; char *at; } LengthFirst;

typedef struct {
  uint32_t flags;
  int32_t unit;
  const char *source;
  int32_t line;
  LengthFirst message;
  int32_t *status;
} Common;

enum {
  OUTCOME = 3, FAILED = 1, AT_END = 2, AT_RECORD_END = 3,
  HAS_ERROR = 1 << 2, HAS_END = 1 << 3, HAS_RECORD_END = 1 << 4, HAS_STATUS = 1 << 5, HAS_MESSAGE = 1 << 6,
};

typedef struct {
  Common common;
  int64_t recl;
  LengthFirst file; AddressFirst status; LengthFirst access; AddressFirst form; LengthFirst blank; AddressFirst position;
  LengthFirst action; AddressFirst delim; LengthFirst pad; AddressFirst convert; LengthFirst decimal; AddressFirst encoding;
  LengthFirst round; AddressFirst sign; LengthFirst asynchronous;
  int32_t *newunit, readonly;
  LengthFirst carriagecontrol; AddressFirst share;
} OpenBlock;
enum { HAS_NEW_UNIT = 1 << 23 };

typedef struct {
  Common common;
  AddressFirst status;
} CloseBlock;
enum { HAS_CLOSE_STATUS = 1 << 7 };

typedef struct {
  Common common;
  int32_t *exist, *opened, *number, *named;
  int64_t *nextrec, *recl, *pos;
  AddressFirst file; LengthFirst access; AddressFirst form; LengthFirst blank; AddressFirst position; LengthFirst action;
  AddressFirst delim; LengthFirst pad; AddressFirst name; LengthFirst sequential; AddressFirst direct; LengthFirst formatted;
  AddressFirst unformatted; LengthFirst read; AddressFirst write; LengthFirst readwrite; AddressFirst convert;
  uint32_t more_flags;
  AddressFirst asynchronous; LengthFirst decimal; AddressFirst encoding; LengthFirst round; AddressFirst sign;
  int32_t *pending;
  int64_t *size;
  int32_t *id;
  AddressFirst stream; LengthFirst share; AddressFirst carriagecontrol;
} InquiryBlock;
#define HAS_MORE_FLAGS (1u << 31)

typedef enum { BT_INTEGER = 1, BT_LOGICAL, BT_REAL, BT_COMPLEX, BT_DERIVED, BT_CHARACTER } BasicType;

typedef struct {
  size_t size;
  int version;
  signed char rank, type;
  short attribute;
} ElementType;

typedef struct {
  char *at;
  size_t offset;
  ElementType element;
  ptrdiff_t span;
  struct { ptrdiff_t stride, lower, upper; } dimensions[GREATEST_RANK];
} Descriptor;

typedef struct {
  Common common;
  int64_t rec, *size, *iolength;
  Descriptor *internal_array;
  AddressFirst format; LengthFirst advance; AddressFirst internal; LengthFirst namelist;
  int32_t *id;
  int64_t pos;
  AddressFirst asynchronous; LengthFirst blank; AddressFirst decimal; LengthFirst delim; AddressFirst pad; LengthFirst round;
  AddressFirst sign;
} TransferBlock;
enum {
  IS_LIST = 1 << 7, READS_NAMELIST = 1 << 8, HAS_REC = 1 << 9, HAS_SIZE = 1 << 10, HAS_FORMAT = 1 << 12,
  HAS_ADVANCE = 1 << 13, IS_INTERNAL = 1 << 14, HAS_NAMELIST = 1 << 15, HAS_ID = 1 << 16, HAS_POS = 1 << 17,
  IS_ASYNCHRONOUS = 1 << 18, HAS_BLANK = 1 << 19, HAS_PAD = 1 << 22, CALLS_PROCEDURES = 1 << 26, IS_DEC = 1 << 27,
};
enum { INTERNAL_UNIT = -1, WIDE_INTERNAL_UNIT = -2 };

/* With room for the library's own part, which follows the block. */
typedef struct {
  TransferBlock block;
  void *private_part[96];
} WholeTransfer;

/* One specifier of a block. */
typedef struct {
  Key key;
  enum { ADDRESS_FIRST, LENGTH_FIRST, NUMBER, PLACE_OF_4, PLACE_OF_8 } shape;
  /* From 32 on, it is in `more_flags`. */
  int bit;
  size_t offset;
} Field;
#define FIELD(Block, key, member, bit)                                                                                 \
  {KEY_##key,                                                                                                          \
   _Generic(((Block *)0)->member, AddressFirst: ADDRESS_FIRST, LengthFirst: LENGTH_FIRST, int64_t: NUMBER,             \
            int32_t *: PLACE_OF_4, int64_t *: PLACE_OF_8),                                                             \
   bit, offsetof(Block, member)}

void fx_read_fields(Statement *s, const void *block, uint64_t flags, const Field *fields, size_t count);
void fx_write_field(void *block, const Field *field, Specifier value);

/* Where libgfortran leaves an error, in place of ending the program. */
typedef struct {
  int32_t status;
  char message[160];
} Catch;
void fx_catch(Common *common, Catch *caught);
/* `otherwise` is the statement's own error for a failure of the system's, and tells which statement it is. */
int fx_caught(const Common *common, const Catch *caught, int otherwise);
/* Ends the statement, and leaves its outcome where the compiled code looks. */
void fx_deliver(Statement *s, Common *common);

void fx_learn_byte_order(Connection *file);
void fx_send_items(TransferBlock *block, Items items);

/* The link sends each of these to __wrap_NAME, and __real_NAME to libgfortran. */
#define ENTRY_POINTS(X)                                                                                                \
  X(st_open, (OpenBlock *a), (a))                                                                                      \
  X(st_close, (CloseBlock *a), (a))                                                                                    \
  X(st_inquire, (InquiryBlock *a), (a))                                                                                \
  X(st_rewind, (Common *a), (a))                                                                                       \
  X(st_backspace, (Common *a), (a))                                                                                    \
  X(st_endfile, (Common *a), (a))                                                                                      \
  X(st_flush, (Common *a), (a))                                                                                        \
  X(st_wait_async, (Common *a), (a))                                                                                   \
  X(flush_i4, (int32_t *a), (a))                                                                                       \
  X(flush_i8, (int64_t *a), (a))                                                                                       \
  X(st_read, (TransferBlock *a), (a))                                                                                  \
  X(st_read_done, (TransferBlock *a), (a))                                                                             \
  X(st_write, (TransferBlock *a), (a))                                                                                 \
  X(st_write_done, (TransferBlock *a), (a))                                                                            \
  X(st_iolength, (TransferBlock *a), (a))                                                                              \
  X(st_iolength_done, (TransferBlock *a), (a))                                                                         \
  X(st_set_nml_var, (TransferBlock *a, void *b, char *c, int d, size_t e, ElementType f), (a, b, c, d, e, f))          \
  X(st_set_nml_dtio_var, (TransferBlock *a, void *b, char *c, int d, size_t e, ElementType f, void *g, void *h),       \
    (a, b, c, d, e, f, g, h))                                                                                          \
  X(st_set_nml_var_dim, (TransferBlock *a, int b, ptrdiff_t c, ptrdiff_t d, ptrdiff_t e), (a, b, c, d, e))             \
  TRANSFER(X, integer, (TransferBlock *a, void *b, int c), (a, b, c))                                                  \
  TRANSFER(X, logical, (TransferBlock *a, void *b, int c), (a, b, c))                                                  \
  TRANSFER(X, real, (TransferBlock *a, void *b, int c), (a, b, c))                                                     \
  TRANSFER(X, complex, (TransferBlock *a, void *b, int c), (a, b, c))                                                  \
  QUAD_TRANSFER(X, real128, (TransferBlock *a, void *b, int c), (a, b, c))                                             \
  QUAD_TRANSFER(X, complex128, (TransferBlock *a, void *b, int c), (a, b, c))                                          \
  TRANSFER(X, character, (TransferBlock *a, void *b, size_t c), (a, b, c))                                             \
  TRANSFER(X, character_wide, (TransferBlock *a, void *b, size_t c, int d), (a, b, c, d))                              \
  TRANSFER(X, array, (TransferBlock *a, Descriptor *b, int c, size_t d), (a, b, c, d))                                 \
  X(transfer_derived, (TransferBlock *a, void *b, void *c), (a, b, c))                                                 \
  X(stop_numeric, (int a, bool b), (a, b))                                                                             \
  X(stop_string, (const char *a, size_t b, bool c), (a, b, c))
#define VARIADIC_ENTRY_POINTS(X)                                                                                       \
  X(runtime_error, (const char *a, ...), ())                                                                           \
  X(runtime_error_at, (const char *a, const char *b, ...), ())                                                         \
  X(os_error_at, (const char *a, const char *b, ...), ())
#define TRANSFER(X, type, parameters, arguments) X(transfer_##type, parameters, arguments) X(transfer_##type##_write, parameters, arguments)
#ifdef __SIZEOF_FLOAT128__
#define QUAD_TRANSFER TRANSFER
#else
#define QUAD_TRANSFER(...)
#endif

#define REAL_ENTRY(name) __real__gfortran_##name
#define WRAPPER(name) __wrap__gfortran_##name
#define DECLARE(name, parameters, arguments) void REAL_ENTRY(name) parameters, WRAPPER(name) parameters;
ENTRY_POINTS(DECLARE)
VARIADIC_ENTRY_POINTS(DECLARE)
