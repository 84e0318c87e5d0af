# The busy beaver with two states and four symbols (T. and S. Ligocki): 3,932,964 steps, 2,050 marks.
1RB2LA1RA1RA_1LB1LA3RB1RZ
