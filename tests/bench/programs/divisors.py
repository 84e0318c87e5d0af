def main() -> None:
    most = 0
    for n in range(1, 3000):
        count = 0
        for d in range(1, n + 1):
            if n % d == 0:
                count += 1
        most = max(most, count)
    print(most)


main()
