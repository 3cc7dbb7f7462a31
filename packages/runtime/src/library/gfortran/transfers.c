/* READ and WRITE as gfortran's code makes them: a start, a call for each item, and an end. */
#include "abi.h"

#define GIVEN(key, member, bit) FIELD(TransferBlock, key, member, bit)
static const Field transfer_fields[] = {
  GIVEN(FORMAT, format, 12), GIVEN(REC, rec, 9), GIVEN(ADVANCE, advance, 13), GIVEN(POS, pos, 17), GIVEN(BLANK, blank, 19),
  GIVEN(DECIMAL, decimal, 20), GIVEN(DELIM, delim, 21), GIVEN(PAD, pad, 22), GIVEN(ROUND, round, 23), GIVEN(SIGN, sign, 24),
};
/* Any but the first. */
enum { RARE_FIELDS = HAS_REC | HAS_ADVANCE | HAS_POS | 0x3f << 19 };

/* A namelist's members are named before it is known whether libgfortran will be needed. */
typedef struct {
  int kind;
  size_t length;
  ElementType element;
  void *procedure, *table;
} Declaration;

typedef struct {
  TransferBlock *block;
  /* As the compiled code set it. */
  Common common;
  Catch caught;
  Buffer members, declarations;
} Transfer;

static Transfer *transfer_of(Statement *s) {
  _Static_assert(sizeof(Transfer) <= sizeof s->native, "a statement has room for the back end's part");
  return (Transfer *)s->native;
}

static Statement *statement_of(const TransferBlock *block) {
  Statement *s = fx_current;
  return s && s->has_native && transfer_of(s)->block == block ? s : NULL;
}

static Transfer *attach(Statement *s, TransferBlock *block) {
  Transfer *transfer = transfer_of(s);
  if (!s->has_native) transfer->members = transfer->declarations = (Buffer){0};
  s->has_native = true;
  transfer->block = block;
  return transfer;
}

static inline Items items_of(const ElementType *element, int kind, size_t length, char *at) {
  Type type = element->type >= BT_INTEGER && element->type <= BT_COMPLEX ? (Type)(element->type - BT_INTEGER) : CHARACTER;
  if (element->type == BT_CHARACTER) return one_item(CHARACTER, kind, length * (size_t)kind, at);
  return one_item(type, type == CHARACTER ? 1 : kind, element->size, at);
}

static void declare_members(Transfer *transfer, TransferBlock *block) {
  const Declaration *declared = (Declaration *)transfer->declarations.at;
  const Member *members = (Member *)transfer->members.at;
  for (size_t i = 0; i < transfer->members.length / sizeof *members; i++) {
    const Declaration *each = &declared[i];
    char *name = (char *)members[i].name, *at = members[i].first.at;
    if (each->procedure) REAL_ENTRY(st_set_nml_dtio_var)(block, at, name, each->kind, each->length, each->element, each->procedure, each->table);
    else REAL_ENTRY(st_set_nml_var)(block, at, name, each->kind, each->length, each->element);
    for (int d = 0; d < members[i].rank; d++) {
      ptrdiff_t lower = members[i].lower_bounds[d], stride = members[i].dimensions[d].stride / (ptrdiff_t)GREATEST(members[i].first.size, 1);
      REAL_ENTRY(st_set_nml_var_dim)(block, d, stride, lower, lower + members[i].dimensions[d].extent - 1);
    }
  }
}

static void translate_failure(Statement *s) {
  Transfer *transfer = transfer_of(s);
  int error = fx_caught(&transfer->block->common, &transfer->caught, s->is_write ? ERROR_ERRDURWRI : ERROR_ERRDURREA);
  if (error == ERROR_ENDRECDUR && s->advances) error = ERROR_INPSTAREQ;
  if (error == ERROR_TOOMANREC && s->internal.count <= 1) error = ERROR_OUTSTAOVE;
  if (s->style == NAMELIST && (error == ERROR_LISIO_SYN || error == ERROR_INPCONERR)) error = ERROR_SYNERRNAM;
  if (HAS(s, KEY_REC) && error == ERROR_ENDDURREA) error = ERROR_ATTACCNON;
  // A procedure for a derived type has its own numbers and messages.
  if (s->is_opaque && error != ERROR_ENDDURREA && transfer->caught.status > 0 && transfer->caught.status < 5000) {
    if (transfer->common.flags & HAS_MESSAGE) s->message = (Text){transfer->caught.message, sizeof transfer->caught.message};
    error = transfer->caught.status;
  }
  check(s, error);
}

static inline void note_failure(Statement *s) {
  if (transfer_of(s)->block->common.flags & OUTCOME) translate_failure(s);
}

void fx_backend_begin(Statement *s) {
  Transfer *transfer = transfer_of(s);
  TransferBlock *block = transfer->block;
  block->common.flags &= ~(uint32_t)(HAS_ID | IS_ASYNCHRONOUS);
  if (s->file) block->common.unit = s->channel;
  for (size_t i = 0; i < (s->given & ~(1ull << KEY_FORMAT) ? COUNT(transfer_fields) : s->given != 0); i++)
    if (HAS(s, transfer_fields[i].key)) fx_write_field(block, &transfer_fields[i], s->specifiers[transfer_fields[i].key]);
  fx_catch(&block->common, &transfer->caught);
  if (s->style == NAMELIST) declare_members(transfer, block);
  (s->is_write ? REAL_ENTRY(st_write) : REAL_ENTRY(st_read))(block);
  note_failure(s);
}

void fx_backend_items(Statement *s, Items items) {
  fx_send_items(transfer_of(s)->block, items);
  note_failure(s);
}

void fx_backend_end(Statement *s) {
  (s->is_write ? REAL_ENTRY(st_write_done) : REAL_ENTRY(st_read_done))(transfer_of(s)->block);
  note_failure(s);
}

static void describe_internal_file(Statement *s, const TransferBlock *block) {
  const Descriptor *array = block->internal_array;
  s->internal = one_item(CHARACTER, 1, block->internal.length, block->internal.at ? block->internal.at : "");
  s->is_opaque |= block->common.unit == WIDE_INTERNAL_UNIT;
  for (int d = 0; array && d < array->element.rank; d++) {
    ptrdiff_t stride = array->dimensions[d].stride * (ptrdiff_t)s->internal.size;
    if (d == 0) s->internal.stride = stride;
    s->is_opaque |= stride != s->internal.stride * (ptrdiff_t)s->internal.count;
    s->internal.count *= (size_t)GREATEST(array->dimensions[d].upper - array->dimensions[d].lower + 1, 0);
  }
}

static void read_gathered_namelist(Statement *s, TransferBlock *block) {
  Items text = fx_gather_namelist(s);
  if (s->error) return;
  block->common.flags = (block->common.flags & (READS_NAMELIST | HAS_NAMELIST)) | IS_INTERNAL;
  block->internal = (AddressFirst){text.at, text.size};
  block->internal_array = NULL;
  int channel = s->channel;
  s->channel = INTERNAL_UNIT;
  fx_backend_begin(s);
  fx_backend_end(s);
  s->channel = channel;
}

/* The compiled code leaves an implied loop when it sees this. */
static void show_failure(const Statement *s, TransferBlock *block) {
  if (s->error && !(block->common.flags & OUTCOME)) block->common.flags |= FAILED;
}

static void begin(TransferBlock *block, bool is_write) {
  uint32_t flags = block->common.flags;
  Statement *s = fx_claim(block->common.unit, !(flags & IS_INTERNAL));
  if (!s) return (is_write ? REAL_ENTRY(st_write) : REAL_ENTRY(st_read))(block);
  Transfer *transfer = attach(s, block);
  transfer->common = block->common;
  s->is_write = is_write;
  if ((flags & ~(uint32_t)IS_DEC) < IS_LIST && fx_begin_plainly(s)) {
    if (!s->file->knows_order) fx_learn_byte_order(s->file);
    return fx_backend_begin(s);
  }
  s->style = flags & HAS_NAMELIST ? NAMELIST : flags & IS_LIST ? LIST : flags & HAS_FORMAT ? FORMATTED : UNFORMATTED;
  s->is_opaque |= (flags & CALLS_PROCEDURES) || (s->style == NAMELIST && IN_MODE(s, NATIVE));
  fx_read_fields(s, block, flags, transfer_fields, flags & RARE_FIELDS ? COUNT(transfer_fields) : 1);
  if (flags & HAS_ID) *block->id = 0;
  if (flags & IS_INTERNAL) describe_internal_file(s, block);
  fx_begin_transfer(s);
  if (s->route == LISTED && s->style == NAMELIST && !is_write) read_gathered_namelist(s, block);
  else if (s->route == LISTED && s->style == NAMELIST)
    fx_namelist_output(s, (Text){block->namelist.at, block->namelist.length}, (Member *)transfer->members.at, transfer->members.length / sizeof(Member));
  show_failure(s, block);
}

static void end(TransferBlock *block, bool is_write) {
  Statement *s = statement_of(block);
  if (!s) return (is_write ? REAL_ENTRY(st_write_done) : REAL_ENTRY(st_read_done))(block);
  Transfer *transfer = transfer_of(s);
  if (s->is_plain) fx_backend_end(s);
  if (!s->is_plain || s->error) fx_end_transfer(s);
  block->common = transfer->common;
  if (s->is_plain && !s->error) {
    if (block->common.flags & HAS_STATUS) *block->common.status = 0;
    if (s->unit) pthread_mutex_unlock(&s->unit->lock);
    fx_current = NULL;
    return;
  }
  if ((block->common.flags & HAS_SIZE) && s->route != BACK_END) *block->size = s->size;
  if (s->style == NAMELIST) free(transfer->members.at), free(transfer->declarations.at);
  fx_deliver(s, &block->common);
}

void WRAPPER(st_read)(TransferBlock *block) { begin(block, false); }
void WRAPPER(st_write)(TransferBlock *block) { begin(block, true); }
void WRAPPER(st_read_done)(TransferBlock *block) { end(block, false); }
void WRAPPER(st_write_done)(TransferBlock *block) { end(block, true); }

void WRAPPER(st_iolength)(TransferBlock *block) {
  Statement *s = fx_claim(0, false);
  if (s) attach(s, block), s->route = BACK_END;
  REAL_ENTRY(st_iolength)(block);
}

void WRAPPER(st_iolength_done)(TransferBlock *block) {
  Statement *s = statement_of(block);
  REAL_ENTRY(st_iolength_done)(block);
  if (s) *block->iolength = fx_length_in_words(s, *block->iolength), fx_conclude(s, (Handlers){0});
}

/* Whether the compiled code's own call can be passed on, which is the quickest. A failure is then noted at the end. */
static inline bool is_passed_on(const Statement *s, bool is_logical) { return !s || (s->is_verbatim && !is_logical && !s->skips_item); }

/* The same for items that suit their edit descriptors. Otherwise it has sent them itself. */
static inline bool all_fit(Statement *s, Items *items) {
  if (s->route == BACK_END) note_failure(s);
  bool can_pass = s->route == BACK_END && s->style == FORMATTED && !s->is_opaque && !s->error && !s->skips_item;
  size_t count = can_pass ? fx_pass_fitting(s, items) : 0;
  if (count > 0 && count == items->count) return true;
  if (count > 0) fx_backend_items(s, (Items){items->type, items->kind, items->size, items->at, count, items->stride});
  items->at += (ptrdiff_t)count * items->stride;
  items->count -= count;
  fx_transfer(s, *items);
  show_failure(s, transfer_of(s)->block);
  return false;
}

/* Ten bytes of an extended real are padded. */
static size_t real_size(int kind) { return kind == 10 ? sizeof(long double) : (size_t)kind; }

#define TAKE(name, parameters, arguments, type, kind, size)                                                            \
  void WRAPPER(name) parameters {                                                                                      \
    Statement *s = statement_of(block);                                                                                \
    if (is_passed_on(s, type == LOGICAL) || all_fit(s, &(Items){type, kind, size, at ? at : "", 1, (ptrdiff_t)(size)})) \
      REAL_ENTRY(name) arguments;                                                                                      \
  }
#define TAKER(name, ...) TAKE(transfer_##name, __VA_ARGS__) TAKE(transfer_##name##_write, __VA_ARGS__)
#define NUMBER_TAKER(name, type, size) TAKER(name, (TransferBlock *block, void *at, int kind), (block, at, kind), type, kind, size)
NUMBER_TAKER(integer, INTEGER, (size_t)kind)
NUMBER_TAKER(logical, LOGICAL, (size_t)kind)
NUMBER_TAKER(real, REAL, real_size(kind))
NUMBER_TAKER(complex, COMPLEX, 2 * real_size(kind))
#ifdef __SIZEOF_FLOAT128__
NUMBER_TAKER(real128, REAL, real_size(kind))
NUMBER_TAKER(complex128, COMPLEX, 2 * real_size(kind))
#endif
TAKER(character, (TransferBlock *block, void *at, size_t length), (block, at, length), CHARACTER, 1, length)
TAKER(character_wide, (TransferBlock *block, void *at, size_t length, int kind), (block, at, length, kind), CHARACTER, kind, length * (size_t)kind)

static void take_array(Statement *s, const Descriptor *array, int kind, size_t length) {
  Items first = items_of(&array->element, kind, length, array->at);
  Dimension dimensions[GREATEST_RANK];
  // A pointer to components of an array has elements that lie further apart than their size.
  ptrdiff_t step = GREATEST(array->span, (ptrdiff_t)first.size);
  for (int d = 0; d < array->element.rank; d++)
    dimensions[d] = (Dimension){array->dimensions[d].upper - array->dimensions[d].lower + 1, array->dimensions[d].stride * step};
  fx_transfer_array(s, first, array->element.rank, dimensions);
}

static __attribute__((noinline)) void route_array(Statement *s, TransferBlock *block, Descriptor *array, int kind, size_t length) {
  // libgfortran takes no account of the span.
  bool is_dense = array->span <= (ptrdiff_t)array->element.size;
  if ((is_dense && is_passed_on(s, array->element.type == BT_LOGICAL)) || (s->is_opaque && s->route == BACK_END))
    return REAL_ENTRY(transfer_array)(block, array, kind, length);
  ptrdiff_t extent = array->dimensions[0].upper - array->dimensions[0].lower + 1;
  if (!is_dense || array->element.rank != 1 || extent <= 0) return take_array(s, array, kind, length), show_failure(s, block);
  Items items = items_of(&array->element, kind, length, array->at);
  items.count = (size_t)extent;
  items.stride *= array->dimensions[0].stride;
  if (all_fit(s, &items)) REAL_ENTRY(transfer_array)(block, array, kind, length);
}

/* libgfortran moves a string with less ado than an array, and so short records lose no time to this library. */
static inline bool moves_as_bytes(const Statement *s, const Descriptor *array) {
  int type = array->element.type;
  return s->is_plain && s->file->keeps_order && (type == BT_INTEGER || type == BT_REAL || type == BT_COMPLEX) && array->element.rank == 1 &&
         array->dimensions[0].stride == 1 && array->dimensions[0].upper >= array->dimensions[0].lower && array->span <= (ptrdiff_t)array->element.size;
}

void WRAPPER(transfer_array)(TransferBlock *block, Descriptor *array, int kind, size_t length) {
  Statement *s = statement_of(block);
  if (!s) return REAL_ENTRY(transfer_array)(block, array, kind, length);
  if (!moves_as_bytes(s, array)) return route_array(s, block, array, kind, length);
  REAL_ENTRY(transfer_character)(block, array->at, (size_t)(array->dimensions[0].upper - array->dimensions[0].lower + 1) * array->element.size);
}

void WRAPPER(transfer_array_write)(TransferBlock *block, Descriptor *array, int kind, size_t length) {
  WRAPPER(transfer_array)(block, array, kind, length);
}

/* gfortran does not say beforehand that a list calls a procedure, unless the item is a variable. */
void WRAPPER(transfer_derived)(TransferBlock *block, void *object, void *procedure) {
  Statement *s = statement_of(block);
  if (s && !fx_hand_over(s)) return show_failure(s, block);
  REAL_ENTRY(transfer_derived)(block, object, procedure);
}

void WRAPPER(st_set_nml_dtio_var)(TransferBlock *block, void *at, char *name, int kind, size_t length, ElementType element, void *procedure, void *table) {
  Statement *s = fx_announced();
  if (!s) return REAL_ENTRY(st_set_nml_dtio_var)(block, at, name, kind, length, element, procedure, table);
  Transfer *transfer = attach(s, block);
  Member member = {.name = name, .is_derived = element.type == BT_DERIVED, .first = items_of(&element, kind, length, at), .rank = element.rank};
  fx_append(&transfer->members, (char *)&member, sizeof member);
  fx_append(&transfer->declarations, (char *)&(Declaration){kind, length, element, procedure, table}, sizeof(Declaration));
  s->is_opaque |= procedure != NULL;
}

void WRAPPER(st_set_nml_var)(TransferBlock *block, void *at, char *name, int kind, size_t length, ElementType element) {
  if (fx_announced()) WRAPPER(st_set_nml_dtio_var)(block, at, name, kind, length, element, NULL, NULL);
  else REAL_ENTRY(st_set_nml_var)(block, at, name, kind, length, element);
}

void WRAPPER(st_set_nml_var_dim)(TransferBlock *block, int dimension, ptrdiff_t stride, ptrdiff_t lower, ptrdiff_t upper) {
  Statement *s = fx_announced();
  if (!s) return REAL_ENTRY(st_set_nml_var_dim)(block, dimension, stride, lower, upper);
  Buffer *members = &transfer_of(s)->members;
  Member *last = (Member *)(members->at + members->length) - 1;
  last->dimensions[dimension] = (Dimension){upper - lower + 1, stride * (ptrdiff_t)GREATEST(last->first.size, 1)};
  last->lower_bounds[dimension] = lower;
}
