# The five-state busy beaver (Marxen and Buntrock): 47,176,870 steps, 4,098 marks.
1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA
