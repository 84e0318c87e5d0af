def main() -> None:
    a, x = [0] * 1500, 1
    for i in range(1500):
        x = x * 171 % 30269
        j = i
        while j > 0 and a[j - 1] > x:
            a[j] = a[j - 1]
            j -= 1
        a[j] = x
    print(a[750])


main()
