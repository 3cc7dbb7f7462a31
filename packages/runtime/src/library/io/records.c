/* The record layouts that the back ends lack. docs/runtime.md draws each. No length in a file is trusted. */
#include "io.h"

enum { MIDDLE_SEGMENT, FIRST_SEGMENT, LAST_SEGMENT, ONLY_SEGMENT, LONGEST_SEGMENT = 32764 };
enum { BLOCKS_START = 75, BLOCKS_END = 130, BLOCK_SIZE = 128, BLOCK_GOES_ON = 129 };
enum { DELETED = '@', SEARCH_STEP = 512 };

static int64_t bytes_left(const Connection *file) {
  struct stat status;
  return fstat(file->descriptor, &status) == 0 ? status.st_size - file->offset : 0;
}

static int read_bytes(Connection *file, char *to, size_t count) {
  for (ssize_t got; count > 0; to += got, count -= (size_t)got, file->offset += got)
    if ((got = pread(file->descriptor, to, count, file->offset)) <= 0)
      return got == 0 ? ERROR_ENDDURREA : fx_system_error(errno, ERROR_ERRDURREA);
  return 0;
}

static int take_bytes(Connection *file, Buffer *record, int64_t count, int if_short) {
  if (count < 0 || count > bytes_left(file)) return if_short;
  return read_bytes(file, fx_extend(record, (size_t)count), (size_t)count);
}

static int put_bytes(Connection *file, Text bytes) {
  for (ssize_t put; bytes.length > 0; bytes.at += put, bytes.length -= (size_t)put, file->offset += put)
    if ((put = pwrite(file->descriptor, bytes.at, bytes.length, file->offset)) < 0) return fx_system_error(errno, ERROR_ERRDURWRI);
  return 0;
}

static bool take_count(Connection *file, size_t size, int64_t *count) {
  unsigned char bytes[4];
  if (read_bytes(file, (char *)bytes, size)) return false;
  if (!fx_is_big_endian(file->conversion)) fx_reverse((char *)bytes, size);
  *count = 0;
  for (size_t i = 0; i < size; i++) *count = *count << 8 | bytes[i];
  return true;
}

static void add_count(const Connection *file, Buffer *bytes, size_t size, size_t count) {
  char *at = fx_extend(bytes, size);
  for (size_t i = 0; i < size; i++) at[i] = (char)(count >> 8 * i);
  if (fx_is_big_endian(file->conversion)) fx_reverse(at, size);
}

static size_t cell_head(const Connection *file) { return IN_MODE(file, VMS) && (file->access == DIRECT || file->is_relative); }
static size_t cell_tail(const Connection *file) { return IN_MODE(file, POWERSTATION) && file->access == DIRECT && file->is_formatted ? 2 : 0; }
static int64_t cell_size(const Connection *file) { return file->record_length + (int64_t)(cell_head(file) + cell_tail(file)); }

static bool is_deleted(const Connection *file, const Buffer *cell) {
  if (cell_head(file)) return *cell->at == DELETED || *cell->at == '\0';
  if (!file->is_relative || *cell->at != DELETED) return false;
  for (size_t i = 1; i < cell->length; i++)
    if (cell->at[i] != DELETED) return false;
  return true;
}

static bool seek_cell(Connection *file, int64_t number) {
  return number == 0 || !__builtin_mul_overflow(number - 1, cell_size(file), &file->offset);
}

static int read_cell(Connection *file, int64_t number, Buffer *record) {
  if (!seek_cell(file, number)) return ERROR_RECNUMOUT;
  do {
    record->length = 0;
    int error = take_bytes(file, record, cell_size(file), number ? ERROR_ATTACCNON : bytes_left(file) > 0 ? ERROR_ERRDURREA : ERROR_ENDDURREA);
    if (error) return error;
    if (number && is_deleted(file, record)) return ERROR_ATTACCNON;
  } while (is_deleted(file, record));
  memmove(record->at, record->at + cell_head(file), record->length = (size_t)file->record_length);
  return 0;
}

static int read_counted(Connection *file, Buffer *record) {
  int64_t count, again;
  if (!take_count(file, 4, &count)) return ERROR_ERRDURREA;
  int error = take_bytes(file, record, count, ERROR_ERRDURREA);
  return error ? error : take_count(file, 4, &again) && again == count ? 0 : ERROR_ERRDURREA;
}

static int read_segments(Connection *file, Buffer *record) {
  for (bool is_first = true;; is_first = false) {
    int64_t count, kind;
    if (!take_count(file, 2, &count) || !take_count(file, 2, &kind) || kind > ONLY_SEGMENT || (kind & FIRST_SEGMENT) != is_first)
      return ERROR_SEGRECFOR;
    int error = take_bytes(file, record, count - 2, ERROR_SEGRECFOR);
    file->offset += count % 2;
    if (error || (kind & LAST_SEGMENT)) return error;
  }
}

static int read_blocks(Connection *file, Buffer *record) {
  int64_t count, again;
  if (file->offset == 0 && (!take_count(file, 1, &count) || count != BLOCKS_START)) return ERROR_ERRDURREA;
  do {
    if (!take_count(file, 1, &count)) return ERROR_ENDDURREA;
    if (count == BLOCKS_END) return file->offset--, ERROR_ENDDURREA;
    int error = take_bytes(file, record, LEAST(count, BLOCK_SIZE), ERROR_ERRDURREA);
    if (error || count > BLOCK_GOES_ON || !take_count(file, 1, &again) || again != count) return ERROR_ERRDURREA;
  } while (count == BLOCK_GOES_ON);
  return 0;
}

static int read_line(Connection *file, Buffer *record) {
  char end = file->record_type == STREAM_CR ? '\r' : '\n', *found = NULL;
  int64_t start = file->offset;
  for (int64_t step; !found && (step = LEAST(bytes_left(file), SEARCH_STEP)) > 0;) {
    int error = take_bytes(file, record, step, ERROR_ERRDURREA);
    if (error) return error;
    found = memchr(record->at + record->length - step, end, (size_t)step);
  }
  if (found) file->offset = start + (int64_t)(record->length = (size_t)(found - record->at)) + 1;
  if (found && file->record_type == STREAM_CRLF && record->length > 0 && found[-1] == '\r') record->length--;
  return 0;
}

static int read_any(Connection *file, int64_t number, Buffer *record) {
  if (file->record_type == FIXED) return read_cell(file, number, record);
  if (bytes_left(file) <= 0) return ERROR_ENDDURREA;
  switch (file->record_type) {
  case VARIABLE: return read_counted(file, record);
  case SEGMENTED: return read_segments(file, record);
  case POWERSTATION: return read_blocks(file, record);
  case STREAM: return take_bytes(file, record, bytes_left(file), ERROR_ERRDURREA);
  default: return read_line(file, record);
  }
}

int fx_read_record(Connection *file, int64_t number, Buffer *record) {
  int error = fx_end_output(file);
  record->length = 0;
  if (!error) error = read_any(file, number, record);
  if (!error && file->record_type == FIXED) file->current_record = file->offset / cell_size(file);
  return error;
}

static void add_segments(const Connection *file, Buffer *bytes, Text record) {
  size_t done = 0;
  do {
    size_t count = LEAST(record.length - done, LONGEST_SEGMENT);
    add_count(file, bytes, 2, count + 2);
    add_count(file, bytes, 2, (done == 0 ? FIRST_SEGMENT : 0) | (done + count == record.length ? LAST_SEGMENT : 0));
    fx_append(bytes, record.at + done, count);
    fx_append_blanks(bytes, count % 2);
    done += count;
  } while (done < record.length);
}

static void add_blocks(const Connection *file, Buffer *bytes, Text record) {
  if (file->offset == 0) add_count(file, bytes, 1, BLOCKS_START);
  for (size_t mark = BLOCK_GOES_ON; mark == BLOCK_GOES_ON;) {
    size_t count = LEAST(record.length, BLOCK_SIZE);
    mark = LEAST(record.length, BLOCK_GOES_ON);
    add_count(file, bytes, 1, mark), fx_append(bytes, record.at, count), add_count(file, bytes, 1, mark);
    record.at += count, record.length -= count;
  }
}

static void add_record(const Connection *file, Buffer *bytes, Text record) {
  size_t padding = file->record_type == FIXED ? (size_t)file->record_length - record.length : 0;
  if (file->record_type == SEGMENTED) return add_segments(file, bytes, record);
  if (file->record_type == POWERSTATION) return add_blocks(file, bytes, record);
  if (file->record_type == VARIABLE) add_count(file, bytes, 4, record.length);
  fx_append_blanks(bytes, cell_head(file));
  fx_append(bytes, record.at, record.length);
  memset(fx_extend(bytes, padding), file->is_formatted ? ' ' : '\0', padding);
  if (file->record_type == VARIABLE) add_count(file, bytes, 4, record.length);
  if (file->record_type == STREAM_LF && file->is_formatted && file->carriage == NO_CARRIAGE) return;
  if (file->record_type == STREAM_CR || file->record_type == STREAM_CRLF || cell_tail(file)) fx_append(bytes, "\r", 1);
  if (file->record_type == STREAM_LF || file->record_type == STREAM_CRLF || cell_tail(file)) fx_append(bytes, "\n", 1);
}

int fx_write_record(Connection *file, int64_t number, Text record) {
  int64_t longest = file->record_type == FIXED ? file->record_length : file->record_type == VARIABLE ? INT32_MAX : INT64_MAX;
  if ((int64_t)record.length > longest) return ERROR_OUTSTAOVE;
  if (!seek_cell(file, number)) return ERROR_RECNUMOUT;
  Buffer bytes = {0};
  add_record(file, &bytes, record);
  int error = put_bytes(file, text_in(&bytes));
  free(bytes.at);
  file->was_written |= file->access != DIRECT && !file->is_relative && number == 0;
  if (!error && file->record_type == FIXED) file->current_record = file->offset / cell_size(file);
  return error;
}

int fx_delete_record(Connection *file, int64_t number) {
  Buffer cell = {0};
  int error = file->is_relative || cell_head(file) ? read_cell(file, number, &cell) : ERROR_DELERR;
  if (!error) {
    seek_cell(file, number);
    error = put_bytes(file, (Text){memset(cell.at, DELETED, (size_t)cell_size(file)), (size_t)cell_size(file)});
  }
  free(cell.at);
  return error;
}

/* The last record written to a sequential file is its last. */
int fx_end_output(Connection *file) {
  int error = file->is_within_line ? fx_write_record(file, 0, text_in(&file->output)) : 0;
  file->output.length = 0;
  file->is_within_line = false;
  if (error || !file->was_written) return error;
  file->was_written = false;
  if (file->record_type == POWERSTATION && !(error = put_bytes(file, (Text){(char[]){(char)BLOCKS_END}, 1}))) file->offset--;
  if (bytes_left(file) > 0 && ftruncate(file->descriptor, file->offset + (file->record_type == POWERSTATION)) != 0)
    return fx_system_error(errno, ERROR_ERRDURWRI);
  return error;
}

/* Only fixed records can be counted back. Segments have no trailer, so the others are all found from the start. */
int fx_step_back(Connection *file) {
  if (file->record_type == FIXED) {
    file->offset = GREATEST(file->offset - cell_size(file), 0);
    file->current_record = file->offset / cell_size(file);
    return 0;
  }
  int64_t end = file->offset, start = 0;
  int error = 0;
  Buffer record = {0};
  for (file->offset = 0; !error && file->offset < end; error = fx_read_record(file, 0, &record)) start = file->offset;
  free(record.at);
  file->offset = start;
  return error ? ERROR_BACERR : 0;
}

bool fx_is_at_end(Connection *file) { return file->was_written || bytes_left(file) <= (file->record_type == POWERSTATION); }
