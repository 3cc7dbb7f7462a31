/* The form of a file's numbers, in the manual's order of precedence. */
#include "io.h"

enum { UNSAID = -1 };

static int named_by(Statement *s, const char *variable) {
  const char *value = fx_variable(variable);
  int choice = value ? fx_choice(text_of(value), CONVERSIONS) : UNSAID;
  if (value && choice < 0) check(s, ERROR_KEYVALERR);
  return choice;
}

static int for_extension(Statement *s, const char *name, char separator) {
  const char *dot = strrchr(name, '.');
  char variable[300];
  if (!dot || strchr(dot, '/')) return UNSAID;
  snprintf(variable, sizeof variable, "FORT_CONVERT%c%s", separator, dot + 1);
  int choice = named_by(s, variable);
  for (char *at = variable; *at; at++) *at = (char)toupper((unsigned char)*at);
  return choice == UNSAID ? named_by(s, variable) : choice;
}

static int byte_order(const char **at) {
  int order = !strncasecmp(*at, "big", 3) ? CONVERT_BIG_ENDIAN : !strncasecmp(*at, "little", 6) ? CONVERT_LITTLE_ENDIAN : UNSAID;
  if (order != UNSAID) *at += order == CONVERT_BIG_ENDIAN ? 3 : 6;
  return order;
}

/* MODE, or [MODE;] EXCEPTION, where an exception is [MODE:] and then units such as 10,20-30. */
static bool read_orders(const char *at, int number, int *chosen) {
  for (;; at++) {
    int order = byte_order(&at);
    if (order != UNSAID && *at != ':') *chosen = *chosen == UNSAID ? order : *chosen;
    else {
      if (order == UNSAID) order = CONVERT_BIG_ENDIAN;
      else at++;
      for (;; at++) {
        char *end;
        if (!isdigit((unsigned char)*at)) return false;
        long first = strtol(at, &end, 10), last = first;
        if (*end == '-' && isdigit((unsigned char)end[1])) last = strtol(end + 1, &end, 10);
        if (first <= number && number <= last) *chosen = order;
        if (*(at = end) != ',') break;
      }
    }
    if (*at != ';') return *at == '\0';
  }
}

static int for_unit_list(int number) {
  static bool has_complained;
  const char *orders = fx_variable("F_UFMTENDIAN");
  int chosen = UNSAID;
  if (!orders || read_orders(orders, number, &chosen)) return chosen;
  if (!__atomic_exchange_n(&has_complained, true, __ATOMIC_RELAXED)) fx_report(ERROR_UFMTENDIAN, NULL);
  return UNSAID;
}

Conversion fx_choose_conversion(Statement *s, const char *name) {
  char variable[32];
  snprintf(variable, sizeof variable, "FORT_CONVERT%d", s->number);
  int choice = HAS(s, KEY_NEWUNIT) ? UNSAID : named_by(s, variable);
  if (choice == UNSAID) choice = for_extension(s, name, '.');
  if (choice == UNSAID) choice = for_extension(s, name, '_');
  if (choice == UNSAID) choice = for_unit_list(s->number);
  if (choice == UNSAID && fx_choice(text_for(s, KEY_CONVERT), "SWAP") == 0) choice = CONVERT_BIG_ENDIAN;
  if (choice == UNSAID) choice = fx_choose(s, KEY_CONVERT, CONVERSIONS, UNSAID);
  if (choice != UNSAID) return (Conversion)choice;
  uint64_t modes = IN_MODE(s, CONVERTS) ? s->modes : fx_program_modes;
  return (Conversion)(modes >> CONVERSION_SHIFT);
}
