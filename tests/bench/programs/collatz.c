#include <stdio.h>

int main(void) {
  unsigned long total = 0;
  for (unsigned long first = 1; first < 100000; ++first) {
    for (unsigned long n = first; n > 1; ++total) n = n % 2 == 1 ? 3 * n + 1 : n / 2;
  }
  printf("%lu\n", total);
}
