One loop sets five cells near the letters and the rest walks to each in turn
++++++++++[>+++++++>++++++++++>+++>+++++++++>+<<<<<-]
>++.>+.+++++++..+++.>++.>---.<<.+++.------.--------.>+.>>.
