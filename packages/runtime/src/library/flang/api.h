/* How flang's code calls its library: a call that begins a statement gives a cookie, which every later call takes. */
#pragma once
#include "../io/io.h"

typedef void *Cookie;

typedef struct {
  char *at;
  size_t size;
  int version;
  unsigned char rank;
  signed char type;
  unsigned char attribute, extra;
  struct { ptrdiff_t lower, extent, stride; } dimensions[GREATEST_RANK];
} Descriptor;

#define SOURCE const char *source, int line
#define SCRATCH void **scratch, size_t bytes
#define FORMAT const char *format, size_t format_length, const Descriptor *format_array
#define BOTH_WAYS(X, stem, parameters) X(Cookie, Begin##stem##Output, parameters) X(Cookie, Begin##stem##Input, parameters)
#define TEXT_SETTERS(X)                                                                                                \
  X(Access, ACCESS) X(Action, ACTION) X(Advance, ADVANCE) X(Asynchronous, ASYNCHRONOUS) X(Blank, BLANK)                \
  X(Convert, CONVERT) X(Decimal, DECIMAL) X(Delim, DELIM) X(Encoding, ENCODING) X(File, FILE) X(Form, FORM) X(Pad, PAD) \
  X(Position, POSITION) X(Round, ROUND) X(Sign, SIGN) X(Status, STATUS)

/* The link sends each of these to __wrap_NAME, and __real_NAME to flang's library. */
#define REAL_ENTRY(name) __real__FortranAio##name
#define WRAPPER(name) __wrap__FortranAio##name
#define DECLARE(result, name, parameters) result REAL_ENTRY(name) parameters, WRAPPER(name) parameters;
#define DECLARE_SETTER(name, key) DECLARE(bool, Set##name, (Cookie, const char *, size_t))

BOTH_WAYS(DECLARE, InternalArrayList, (const Descriptor *, SCRATCH, SOURCE))
BOTH_WAYS(DECLARE, InternalArrayFormatted, (const Descriptor *, FORMAT, SCRATCH, SOURCE))
BOTH_WAYS(DECLARE, InternalList, (char *, size_t, SCRATCH, SOURCE))
BOTH_WAYS(DECLARE, InternalFormatted, (char *, size_t, FORMAT, SCRATCH, SOURCE))
BOTH_WAYS(DECLARE, ExternalList, (int, SOURCE))
BOTH_WAYS(DECLARE, ExternalFormatted, (FORMAT, int, SOURCE))
BOTH_WAYS(DECLARE, Unformatted, (int, SOURCE))
DECLARE(Cookie, BeginWait, (int, int, SOURCE))
DECLARE(Cookie, BeginWaitAll, (int, SOURCE))
DECLARE(Cookie, BeginClose, (int, SOURCE))
DECLARE(Cookie, BeginFlush, (int, SOURCE))
DECLARE(Cookie, BeginBackspace, (int, SOURCE))
DECLARE(Cookie, BeginEndfile, (int, SOURCE))
DECLARE(Cookie, BeginRewind, (int, SOURCE))
DECLARE(Cookie, BeginOpenUnit, (int, SOURCE))
DECLARE(Cookie, BeginOpenNewUnit, (SOURCE))
DECLARE(Cookie, BeginInquireUnit, (int, SOURCE))
DECLARE(Cookie, BeginInquireFile, (const char *, size_t, SOURCE))
DECLARE(Cookie, BeginInquireIoLength, (SOURCE))
DECLARE(void, EnableHandlers, (Cookie, bool, bool, bool, bool, bool))
TEXT_SETTERS(DECLARE_SETTER)
DECLARE(bool, SetPos, (Cookie, int64_t))
DECLARE(bool, SetRec, (Cookie, int64_t))
DECLARE(bool, SetRecl, (Cookie, size_t))
DECLARE(bool, OutputDescriptor, (Cookie, const Descriptor *))
DECLARE(bool, InputDescriptor, (Cookie, const Descriptor *))
DECLARE(bool, OutputDerivedType, (Cookie, const Descriptor *, const void *))
DECLARE(bool, InputDerivedType, (Cookie, const Descriptor *, const void *))
DECLARE(bool, OutputNamelist, (Cookie, const void *))
DECLARE(bool, InputNamelist, (Cookie, const void *))
DECLARE(bool, GetNewUnit, (Cookie, int *, int))
DECLARE(size_t, GetSize, (Cookie))
DECLARE(size_t, GetIoLength, (Cookie))
DECLARE(void, GetIoMsg, (Cookie, char *, size_t))
DECLARE(int, GetAsynchronousId, (Cookie))
DECLARE(bool, InquireCharacter, (Cookie, uint64_t, char *, size_t))
DECLARE(bool, InquireLogical, (Cookie, uint64_t, bool *))
DECLARE(bool, InquirePendingId, (Cookie, int, bool *))
DECLARE(bool, InquireInteger64, (Cookie, uint64_t, int64_t *, int))
DECLARE(int, EndIoStatement, (Cookie))

typedef enum { TRANSFER_ACT, OPEN_ACT, CLOSE_ACT, MOVE_ACT, INQUIRY_ACT, LENGTH_ACT, WAIT_ACT } Act;

/* Its specifiers arrive one by one, so nothing is done until something asks for a result. */
typedef struct {
  Act act;
  Movement movement;
  Handlers handlers;
  bool has_begun, has_ended, has_record;
  Cookie real;
  const Descriptor *internal_array;
  char message[200];
} Pending;

static inline Pending *pending_of(Statement *s) {
  _Static_assert(sizeof(Pending) <= sizeof s->native, "a statement has room for the back end's part");
  return (Pending *)s->native;
}

uint64_t fx_hash_of(Key key);
Cookie fx_guarded(Cookie cookie);
/* Ends a statement of flang's. `otherwise` is its own error for a failure of the system's. */
int fx_finish(Cookie cookie, int otherwise, char *message, size_t length);
void fx_send_specifiers(Cookie cookie, const Statement *s);
bool fx_send_items(Cookie cookie, Items items, bool is_write);
/* False for a derived type. */
bool fx_items_of(const Descriptor *array, Items *first);
