/* The portability routines that take a unit's file byte by byte. flang has nothing to build them on. */
#include "abi.h"

int _gfortran_fgetc(const int *unit, char *letter, size_t length), _gfortran_fputc(const int *unit, char *letter, size_t length);
void _gfortran_fseek_sub(int *unit, int64_t *offset, int *from, int *status);
int64_t _gfortran_ftell(int *unit);

static int channel_of(int number) {
  Unit *unit = fx_find_unit(number);
  if (unit) unit->file.is_past_end = false;
  return unit && unit->file.is_open ? unit->file.channel : number;
}

FORTRAN(int, fgetc, (const int *unit, char *letter, size_t length)) { return _gfortran_fgetc(&(int){channel_of(*unit)}, letter, length); }
FORTRAN(int, fputc, (const int *unit, char *letter, size_t length)) { return _gfortran_fputc(&(int){channel_of(*unit)}, letter, length); }
FORTRAN(int, getc, (char *letter, size_t length)) { return fornax_fgetc(&(int){STANDARD_INPUT}, letter, length); }
FORTRAN(int, putc, (char *letter, size_t length)) { return fornax_fputc(&(int){STANDARD_OUTPUT}, letter, length); }
FORTRAN(int64_t, ftelli8, (const int *unit)) { return _gfortran_ftell(&(int){channel_of(*unit)}); }
FORTRAN(int, ftell, (const int *unit)) { return (int)fornax_ftelli8(unit); }

FORTRAN(int, fseek_8, (const int *unit, int64_t *offset, int *from)) {
  int status = 0;
  _gfortran_fseek_sub(&(int){channel_of(*unit)}, offset, from, &status);
  return status;
}
FORTRAN(int, fseek_4, (const int *unit, const int *offset, int *from)) { return fornax_fseek_8(unit, &(int64_t){*offset}, from); }
