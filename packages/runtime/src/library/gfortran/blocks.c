/* Specifiers and errors, to and from libgfortran's parameter blocks. */
#include "abi.h"

enum {
  SYSTEM_FAULT = 5000, OPTIONS_CONFLICT, BAD_OPTION, MISSING_OPTION, ALREADY_OPEN, BAD_UNIT, BAD_FORMAT, BAD_ACTION,
  PAST_END_FILE, BAD_RECORD_MARK, BAD_VALUE, VALUE_OVERFLOW, INTERNAL_FAULT, BAD_INTERNAL_UNIT, NO_MEMORY, DIRECT_OVERFLOW,
  SHORT_RECORD, CORRUPT_FILE,
};

void fx_read_fields(Statement *s, const void *block, uint64_t flags, const Field *fields, size_t count) {
  for (const Field *field = fields; field < fields + count; field++) {
    const void *at = (const char *)block + field->offset;
    if (!(flags >> field->bit & 1) || HAS(s, field->key)) continue;
    if (field->shape == ADDRESS_FIRST) give_text(s, field->key, (Text){((AddressFirst *)at)->at, ((AddressFirst *)at)->length});
    else if (field->shape == LENGTH_FIRST) give_text(s, field->key, (Text){((LengthFirst *)at)->at, ((LengthFirst *)at)->length});
    else if (field->shape == NUMBER) give_number(s, field->key, *(int64_t *)at);
    else give_text(s, field->key, (Text){*(char **)at, field->shape == PLACE_OF_4 ? 4 : 8});
  }
}

void fx_write_field(void *block, const Field *field, Specifier value) {
  void *at = (char *)block + field->offset;
  if (field->shape == ADDRESS_FIRST) *(AddressFirst *)at = (AddressFirst){value.at, value.length};
  else if (field->shape == LENGTH_FIRST) *(LengthFirst *)at = (LengthFirst){value.length, value.at};
  else if (field->shape == NUMBER) *(int64_t *)at = value.number;
  else *(char **)at = value.at;
  if (field->bit >= 32) ((InquiryBlock *)block)->more_flags |= 1u << (field->bit - 32);
  ((Common *)block)->flags |= field->bit >= 32 ? HAS_MORE_FLAGS : 1u << field->bit;
}

void fx_catch(Common *common, Catch *caught) {
  caught->status = 0;
  common->flags |= HAS_STATUS | HAS_MESSAGE;
  common->status = &caught->status;
  common->message = (LengthFirst){sizeof caught->message, caught->message};
}

/* One code of libgfortran's covers several of the vendors', which only its message tells apart. */
static int by_message(const Catch *caught) {
  static const ErrorSign known[] = {
    {"Non-existing record", ERROR_ATTACCNON}, {"after EOF marker", ERROR_ENDDURREA},
    {"for UNFORMATTED", ERROR_FMTIO_UNF},     {"Missing format", ERROR_UNFIO_FMT},
    {"Record number must", ERROR_RECNUMOUT},  {"Record number not allowed", ERROR_MIXFILACC},
    {"requires record", ERROR_MIXFILACC},     {"Expected INTEGER", ERROR_FORVARMIS},
    {"Expected REAL", ERROR_FORVARMIS},       {"Expected LOGICAL", ERROR_FORVARMIS},
    {"Expected CLASS", ERROR_FORVARMIS},      {"Exhausted data", ERROR_INFFORLOO},
    {"Insufficient data", ERROR_INFFORLOO},   {"Repeat count too large", ERROR_TOOMANVAL},
    {"out of range", ERROR_INVREFVAR},        {"match namelist object", ERROR_INVREFVAR},
    {"for namelist", ERROR_SYNERRNAM},        {"namelist", ERROR_SYNERRNAM},
    {"in item", ERROR_LISIO_SYN},             {"for item", ERROR_LISIO_SYN},
    {"RECL parameter", ERROR_INCRECLEN},      {"Cannot change", ERROR_INCOPECLO},
  };
  return fx_error_named_by((Text){caught->message, sizeof caught->message}, known, COUNT(known), 0);
}

/* Spelling the message can change errno before libgfortran stores it. */
static int system_code(const Catch *caught) {
  static const int likely[] = {ENOENT, EEXIST, EACCES, EPERM, EROFS, EISDIR, ENOTDIR, ENAMETOOLONG, ENOSPC, ESPIPE, EMFILE};
  Text message = fx_trimmed((Text){caught->message, sizeof caught->message});
  for (size_t i = 0; i < COUNT(likely); i++) {
    Text end = text_of(strerror(likely[i]));
    if (end.length <= message.length && memcmp(message.at + message.length - end.length, end.at, end.length) == 0) return likely[i];
  }
  return caught->status;
}

int fx_caught(const Common *common, const Catch *caught, int otherwise) {
  if (!(common->flags & OUTCOME)) return 0;
  bool is_write = otherwise == ERROR_ERRDURWRI, is_open = otherwise == ERROR_OPEFAI;
  int code = caught->status, error;
  if (code == -1) return is_write ? ERROR_TOOMANREC : ERROR_ENDDURREA;
  if (code == -2) return is_write ? ERROR_OUTSTAOVE : ERROR_ENDRECDUR;
  if (code < SYSTEM_FAULT) return fx_system_error(system_code(caught), otherwise);
  if ((error = by_message(caught))) return error;
  switch (code) {
  case OPTIONS_CONFLICT: case MISSING_OPTION: return is_open ? ERROR_INCOPECLO : otherwise;
  case BAD_OPTION: return is_open ? ERROR_KEYVALERR : otherwise;
  case BAD_UNIT: return ERROR_INVLOGUNI;
  case BAD_FORMAT: return ERROR_SYNERRFOR;
  case BAD_ACTION: return is_write ? ERROR_WRIREAFIL : otherwise;
  case PAST_END_FILE: return is_write ? otherwise : ERROR_ENDDURREA;
  case BAD_VALUE: case VALUE_OVERFLOW: return ERROR_INPCONERR;
  case NO_MEMORY: return ERROR_INSVIRMEM;
  case DIRECT_OVERFLOW: case SHORT_RECORD: return is_write ? ERROR_OUTSTAOVE : ERROR_INPSTAREQ;
  default: return otherwise;
  }
}

void fx_deliver(Statement *s, Common *common) {
  uint32_t flags = common->flags &= ~(uint32_t)OUTCOME;
  if (flags & HAS_MESSAGE) fx_describe_error(s, common->message.at, common->message.length);
  int status = fx_conclude(s, (Handlers){flags & HAS_STATUS, flags & HAS_ERROR, flags & HAS_END, flags & HAS_RECORD_END});
  if (flags & HAS_STATUS) *common->status = status;
  // With no END=, the end of a file goes to ERR=, unless IOSTAT= can tell the two apart.
  bool is_end = status == -1 && (flags & (HAS_END | HAS_STATUS));
  common->flags |= status == 0 ? 0 : is_end ? AT_END : status == -2 ? AT_RECORD_END : FAILED;
}
