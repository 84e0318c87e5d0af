# Forks an object that runs list 1, while the first object keeps its own order. Prints 3 and 2.
7
(5 * 5^8) / (7 * 5^8)     # Sharing 5^8 is command 8: fork, and swap with the list that 5 names.
2 / 7                     # The first object goes on here with the old N.
1/0

0/0                       # List 1, which only the new object runs.
3 / 5
1/0
