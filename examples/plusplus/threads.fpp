# Forks, and the two threads take turns to print their letter. Prints ababab.
(2^97 * 5)
(3^3 * 7^7) / (5 * 7^7)   # Sharing 7^7 is command 7: fork. This thread gets three 3s.
(3^3 * 2) / 5             # The other goes on here with the old N, and moves to the next letter.
2^4 / (2^4 * 3)           # For each 3, command 4 writes the exponent of 2 as a character.
