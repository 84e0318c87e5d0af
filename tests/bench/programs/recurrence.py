def pell(n: int) -> tuple[int, int]:
    if n == 0:
        return 0, 1
    a, b = pell(n // 2)
    even, odd = 2 * a * (b - a), a * a + b * b
    return (odd, 2 * odd + even) if n % 2 else (even, odd)


print(pell(300000)[0] % 1000000007)
