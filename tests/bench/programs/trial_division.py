def main() -> None:
    primes = 0
    for n in range(2, 100000):
        d = 2
        while d * d <= n and n % d != 0:
            d += 1
        if d * d > n:
            primes += 1
    print(primes)


main()
