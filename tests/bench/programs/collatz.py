def main() -> None:
    total = 0
    for n in range(1, 100000):
        while n > 1:
            n = 3 * n + 1 if n % 2 == 1 else n // 2
            total += 1
    print(total)


main()
