def choose(n: int, k: int) -> int:
    if k == 0 or k == n:
        return 1
    return choose(n - 1, k - 1) + choose(n - 1, k)


print(choose(22, 10))
