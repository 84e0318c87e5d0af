; Leaves Y if a word of a and b reads the same from both ends, and otherwise N.
tape abbabba

; Rubs out the first letter, and remembers it.
first   a  _  R  had_a
first   b  _  R  had_b
first   _  Y  *  accept

; Goes to the last letter.
had_a   _  _  L  want_a
had_a   *  *  R  had_a
had_b   _  _  L  want_b
had_b   *  *  R  had_b

; It must be the same, or there must be none.
want_a  a  _  L  back
want_a  b  _  L  erase
want_a  _  Y  *  accept
want_b  b  _  L  back
want_b  a  _  L  erase
want_b  _  Y  *  accept

back    _  _  R  first
back    *  *  L  back

erase   _  N  *  reject
erase   *  _  L  erase
