def main() -> None:
    factors, total = [0] * 100000, 0
    for p in range(2, 100000):
        if factors[p] == 0:
            for m in range(p, 100000, p):
                factors[m] += 1
        total += factors[p]
    print(total)


main()
