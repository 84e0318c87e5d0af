# The two-state busy beaver (Rado): 6 steps, 4 marks.
1RB1LB_1LA1RZ
