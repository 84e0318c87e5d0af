def main() -> None:
    total = 0
    for first in range(1, 701):
        for second in range(1, 701):
            a, b = first, second
            while b > 0:
                a, b = b, a % b
            total += a
    print(total)


main()
