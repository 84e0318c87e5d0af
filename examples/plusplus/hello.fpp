# The example from DrK3055A's proposal of Fractran++ on the Esolang wiki.
3,-1/2,(2*37)/3,0/0,<71 101 108 108 111 32 87 111 114 108 100 0>/37,4/0
