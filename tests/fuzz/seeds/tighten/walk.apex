#apex 1 steps 21 field 3 max-dim 1
t 1 0
t 8 1
t 9 2
t 15 3
t 21 4
b 1 inf 0 cc
h 1 inf 2:a
b 2 5 0 co
h 2 5 1:a 2:b
v 5 1:a,b
b 3 6 0 co
h 3 6 1:b 2:c
v 6 1:b,c
b 4 7 0 co
h 4 7 1:c 2:d
v 7 1:c,d
b 8 21 1 cc
h 8 13 2:a,b
h 8 14 2:b,c
h 8 21 2:c,d 1:a,d
h 13 14 1:b,e
h 13 21 2:a,e
h 14 21 1:c,e
v 13 1:a,b,e
v 14 1:b,c,e
b 9 10 0 co
h 9 10 1:a 2:e
v 10 1:a,e
b 11 13 1 co
h 11 13 2:a,b 1:a,e 2:b,e
v 13 1:a,b,e
b 12 14 1 co
h 12 14 2:b,c 1:b,e 2:c,e
v 14 1:b,c,e
b 15 17 1 oc
h 15 17 1:a,b 2:a,e 1:b,e
v 15 1:a,b,e
b 16 18 1 oc
h 16 18 1:b,c 2:b,e 1:c,e
v 16 1:b,c,e
b 19 20 0 oc
h 19 20 2:b 1:e
v 19 1:b,e
#end
