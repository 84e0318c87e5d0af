def main() -> None:
    low, high = 0, 10**60
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if middle**3 < 10**60 + 1 else (low, middle)
    print(high)


main()
