# Two lists hand control to each other, and count down from 3. Prints 24, 12 and 6.
(2^3 * 3)
-1 / (2 * 3)          # If there are a 2 and a 3, swap with list 1.
3 / 5

0/0                   # List 1. Once it runs, the main list is in slot 1.
-1 / 5
1/0                   # Write N. The scan goes on.
5 / (2 * 3)
