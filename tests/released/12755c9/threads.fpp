# Forks, and the two threads take turns to print their letter. Prints ababab.
(2^96 * 5)
(11 * 7^7) / (5 * 7^7)    # Sharing 7^7 is command 7: fork. This thread gets an 11.
(2^2 * 3^3) / 5           # The other goes on here with the old N: its letter is b, three times.
(2 * 3^3) / 11            # The first thread's letter is a.
2^4 / (2^4 * 3)           # For each 3, command 4 writes the exponent of 2 as a character.
