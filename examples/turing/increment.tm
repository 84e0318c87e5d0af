; Adds one to a binary number. --tape gives it another.
tape 1011

; state  read  write  move  next
right    _     _      L     carry
right    *     *      R     right
carry    1     0      L     carry
carry    *     1      *     done
