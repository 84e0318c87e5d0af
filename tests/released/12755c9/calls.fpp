# Calls a function three times. Each call doubles the exponent of 2, so this prints 256.
(2 * 5 * 7^3)
2 / 3                 # Move the function's result back.
5^5 / (5^5 * 7)       # Sharing 5^5 is command 5: call the function that the exponent of 5 names.
1 / 5
1/0                   # Write N.

0/0                   # Function 1. It returns when nothing applies.
9 / 2
