# The four-state busy beaver (Brady): 107 steps, 13 marks.
1RB1LB_1LA0LC_1RZ1LD_1RD0RA
