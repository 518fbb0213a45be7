/* The least that a mean can cost: it trusts every message to be GRIB1, simply packed in 16 bits, on
   one grid, with no bitmap and no decimal scale. Usage: bare-mean INPUT OUTPUT.f64 */
#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK = 32768 };

static long three(const uint8_t *at) { return at[0] << 16 | at[1] << 8 | at[2]; }

int main(int count, char **words) {
  if (count != 3) return 2;
  int input = open(words[1], O_RDONLY);
  static uint16_t codes[BLOCK];
  uint8_t head[1024];
  double *sums = NULL;
  long points = 0, fields = 0;
  for (off_t offset = 0; pread(input, head, sizeof head, offset) == sizeof head; fields++) {
    if (memcmp(head, "GRIB", 4)) return 1;
    const uint8_t *grid = head + 8 + three(head + 8), *data = grid + three(grid);
    points = (long)(grid[6] << 8 | grid[7]) * (grid[8] << 8 | grid[9]);
    if (!sums) sums = calloc(points, sizeof *sums);
    double scale = ldexp(1, (data[4] & 128 ? -1 : 1) * ((data[4] & 127) << 8 | data[5]));
    double reference = ldexp(three(data + 7), 4 * ((data[6] & 127) - 70)) * (data[6] & 128 ? -1 : 1);
    for (long first = 0; first < points; first += BLOCK) {
      long length = points - first < BLOCK ? points - first : BLOCK;
      if (pread(input, codes, 2 * length, offset + (data - head) + 11 + 2 * first) != 2 * length) return 1;
      for (long i = 0; i < length; i++) sums[first + i] += reference + scale * __builtin_bswap16(codes[i]);
    }
    offset += three(head + 4);
  }
  for (long i = 0; i < points; i++) sums[i] /= fields;
  int output = open(words[2], O_WRONLY | O_CREAT | O_TRUNC, 0644);
  return write(output, sums, points * sizeof *sums) != (ssize_t)(points * sizeof *sums);
}
