#include <stdio.h>

enum { length = 1500 };

int main(void) {
  static unsigned long a[length];
  unsigned long x = 1;
  for (size_t i = 0; i < length; ++i) {
    x = x * 171 % 30269;
    size_t j = i;
    for (; j > 0 && a[j - 1] > x; --j) a[j] = a[j - 1];
    a[j] = x;
  }
  printf("%lu\n", a[length / 2]);
}
