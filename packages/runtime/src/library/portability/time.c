/* Dates, times and clocks. */
#include "../common.h"
#include <locale.h>
#include <sys/resource.h>
#include <time.h>

enum { SECONDS_IN_DAY = 86400 };

static struct timespec time_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now;
}

static double seconds_on(clockid_t clock) {
  struct timespec now = time_on(clock);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static struct tm local_time(time_t when) {
  struct tm parts = {0};
  localtime_r(&when, &parts);
  return parts;
}

static struct tm local_now(void) { return local_time(time_on(CLOCK_REALTIME).tv_sec); }

/* Names of days and months are English, whatever the locale. */
static void spell_time(char *to, size_t length, const char *format, struct tm parts) {
  char text[64];
  static locale_t plain;
  if (!plain) plain = newlocale(LC_ALL_MASK, "C", NULL);
  fx_assign(to, length, (Text){text, strftime_l(text, sizeof text, format, &parts, plain)});
}

/* SYSTEM_CLOCK's count, rate and limit. Its kind decides the rate. */
FORTRAN(int64_t, system_clock, (int which, int kind)) {
  int64_t rate = kind >= 8 ? 1000000 : kind == 4 ? 10000 : kind == 2 ? 1000 : 0, limit = kind >= 8 ? INT64_MAX : (1ll << (8 * kind - 1)) - 1;
  struct timespec now = time_on(CLOCK_MONOTONIC);
  if (which > 0 || rate == 0) return rate == 0 ? (which == 0 ? -limit : 0) : which == 1 ? rate : limit;
  return (now.tv_sec * rate + now.tv_nsec / (1000000000 / rate)) & limit;
}

FORTRAN(void, date_at, (int64_t address, int64_t size)) { spell_time((char *)(intptr_t)address, (size_t)size, "%d-%b-%y", local_now()); }
FORTRAN(void, time_at, (int64_t address, int64_t size)) { spell_time((char *)(intptr_t)address, (size_t)size, "%T", local_now()); }
FORTRAN(void, date, (char *to, size_t length)) { spell_time(to, length, "%d-%b-%y", local_now()); }
FORTRAN(void, date4, (char *to, size_t length)) { spell_time(to, length, "%d-%b-%Y", local_now()); }
FORTRAN(void, clock, (char *result, size_t length)) { spell_time(result, length, "%T", local_now()); }
FORTRAN(void, jdate, (char *result, size_t length)) { spell_time(result, length, "%y%j", local_now()); }
FORTRAN(void, jdate4, (char *result, size_t length)) { spell_time(result, length, "%Y%j", local_now()); }
FORTRAN(void, fdate, (char *to, size_t length)) { spell_time(to, length, "%c", local_now()); }
FORTRAN(void, ctime, (char *result, size_t length, const int *when)) { spell_time(result, length, "%c", local_time(*when)); }
FORTRAN(int, time, (void)) { return (int)time(NULL); }

#define DAY_ROUTINES(bytes, type)                                                                                      \
  FORTRAN(void, idate_##bytes, (type *month, type *day, type *year)) {                                                 \
    struct tm now = local_now();                                                                                       \
    *month = (type)(now.tm_mon + 1), *day = (type)now.tm_mday, *year = (type)(now.tm_year % 100);                      \
  }                                                                                                                    \
  FORTRAN(void, getdat_##bytes, (type *year, type *month, type *day)) {                                                \
    struct tm now = local_now();                                                                                       \
    *year = (type)(now.tm_year + 1900), *month = (type)(now.tm_mon + 1), *day = (type)now.tm_mday;                     \
  }                                                                                                                    \
  FORTRAN(void, idates_##bytes, (type *parts)) { fornax_getdat_##bytes(&parts[2], &parts[1], &parts[0]); }             \
  FORTRAN(void, gettim_##bytes, (type *hour, type *minute, type *second, type *hundredths)) {                          \
    struct timespec when = time_on(CLOCK_REALTIME);                                                                    \
    struct tm now = local_time(when.tv_sec);                                                                           \
    *hour = (type)now.tm_hour, *minute = (type)now.tm_min, *second = (type)now.tm_sec;                                 \
    *hundredths = (type)(when.tv_nsec / 10000000);                                                                     \
  }
DAY_ROUTINES(2, int16_t) DAY_ROUTINES(4, int32_t) DAY_ROUTINES(8, int64_t)

FORTRAN(void, idate4, (int *month, int *day, int *year)) { fornax_getdat_4(year, month, day), *year -= 1900; }
FORTRAN(void, itime, (int *parts)) { fornax_gettim_4(&parts[0], &parts[1], &parts[2], &(int){0}); }

static void list_parts(struct tm t, int *to) {
  memcpy(to, (int[]){t.tm_sec, t.tm_min, t.tm_hour, t.tm_mday, t.tm_mon, t.tm_year, t.tm_wday, t.tm_yday, t.tm_isdst}, 9 * sizeof *to);
}

FORTRAN(void, ltime, (const int *when, int *parts)) { list_parts(local_time(*when), parts); }
FORTRAN(void, gmtime, (const int *when, int *parts)) { list_parts(*gmtime_r(&(time_t){*when}, &(struct tm){0}), parts); }

FORTRAN(void, packtimeqq, (int *packed, const int16_t *year, const int16_t *month, const int16_t *day, const int16_t *hour, const int16_t *minute, const int16_t *second)) {
  struct tm parts = {.tm_year = *year - 1900, .tm_mon = *month - 1, .tm_mday = *day, .tm_hour = *hour, .tm_min = *minute, .tm_sec = *second};
  *packed = (int)timegm(&parts);
}

FORTRAN(void, unpacktimeqq, (const int *packed, int16_t *year, int16_t *month, int16_t *day, int16_t *hour, int16_t *minute, int16_t *second)) {
  int parts[9];
  fornax_gmtime(packed, parts);
  *second = (int16_t)parts[0], *minute = (int16_t)parts[1], *hour = (int16_t)parts[2];
  *day = (int16_t)parts[3], *month = (int16_t)(parts[4] + 1), *year = (int16_t)(parts[5] + 1900);
}

FORTRAN(double, dsecnds, (const double *start)) {
  struct timespec when = time_on(CLOCK_REALTIME);
  struct tm now = local_time(when.tv_sec);
  double passed = now.tm_hour * 3600 + now.tm_min * 60 + now.tm_sec + (double)(when.tv_nsec / 10000000) / 100 - *start;
  // Rounding of the start must not look like a day gone by.
  return passed < -1 ? passed + SECONDS_IN_DAY : GREATEST(passed, 0);
}

FORTRAN(float, secnds, (const float *start)) { return (float)fornax_dsecnds(&(double){*start}); }
FORTRAN(double, rtc, (void)) { return seconds_on(CLOCK_REALTIME); }

static double since_first(double *first) {
  if (*first == 0) *first = seconds_on(CLOCK_MONOTONIC);
  return seconds_on(CLOCK_MONOTONIC) - *first;
}

static double first_timef, first_dclock;
FORTRAN(double, timef, (void)) { return since_first(&first_timef); }
FORTRAN(double, dclock, (void)) { return since_first(&first_dclock); }
FORTRAN(void, clockx, (double *microseconds)) { *microseconds = seconds_on(CLOCK_PROCESS_CPUTIME_ID) * 1e6; }
FORTRAN(int, mclock, (void)) { return (int)(int64_t)(seconds_on(CLOCK_PROCESS_CPUTIME_ID) * 1e3); }

FORTRAN(float, etime, (float *parts)) {
  struct rusage used;
  getrusage(RUSAGE_SELF, &used);
  parts[0] = (float)((double)used.ru_utime.tv_sec + (double)used.ru_utime.tv_usec / 1e6);
  parts[1] = (float)((double)used.ru_stime.tv_sec + (double)used.ru_stime.tv_usec / 1e6);
  return parts[0] + parts[1];
}

FORTRAN(float, dtime, (float *parts)) {
  static float last[2];
  float now[2];
  fornax_etime(now);
  for (int i = 0; i < 2; i++) parts[i] = now[i] - last[i], last[i] = now[i];
  return parts[0] + parts[1];
}

static void sleep_for(int64_t milliseconds) {
  struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000};
  while (milliseconds > 0 && nanosleep(&left, &left) != 0 && errno == EINTR) continue;
}

FORTRAN(void, sleepqq, (const int *milliseconds)) { sleep_for(*milliseconds); }
FORTRAN(void, sleep, (const int *seconds)) { sleep_for(*seconds * 1000ll); }
