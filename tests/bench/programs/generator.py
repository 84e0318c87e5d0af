def main() -> None:
    x, total = 1, 0
    for _ in range(1000000):
        x = x * 48271 % 2147483647
        rest = x % 1000
        while rest > 0:
            total += rest % 10
            rest //= 10
    print(total)


main()
