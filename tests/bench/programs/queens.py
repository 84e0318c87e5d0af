def fill(row: int, column: list[int]) -> int:
    if row == 8:
        return 1
    ways = 0
    for c in range(8):
        above = 0
        while above < row and column[above] not in (c, c + above - row, c + row - above):
            above += 1
        if above == row:
            column[row] = c
            ways += fill(row + 1, column)
    return ways


print(fill(0, [0] * 8))
