#include <stdio.h>

int main(void) {
  unsigned long primes = 0;
  for (unsigned long n = 2; n < 100000; ++n) {
    unsigned long d = 2;
    while (d * d <= n && n % d != 0) ++d;
    if (d * d > n) ++primes;
  }
  printf("%lu\n", primes);
}
