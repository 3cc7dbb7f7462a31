/* Reads `conversion direction hex` on each line, and prints the converted bytes and whether they fitted. */
#include "io/numbers.c"

int main(void) {
  int conversion;
  char direction, hex[40], bytes[16];
  while (scanf("%d %c %32s", &conversion, &direction, hex) == 3) {
    size_t size = strlen(hex) / 2;
    for (size_t i = 0; i < size; i++) sscanf(hex + 2 * i, "%2hhx", (unsigned char *)&bytes[i]);
    bool fits = (direction == '>' ? fx_to_foreign : fx_from_foreign)((Conversion)conversion, bytes, size);
    for (size_t i = 0; i < size; i++) printf("%02x", (unsigned char)bytes[i]);
    printf(" %d\n", fits);
  }
}
