#apex 2 field 3 max-dim 1 chapter 8
t 2 0
t 5 0
b 2 5 0 co
h 2 5 2:b 1:a
v 5 1:a,b
t 3 0
t 6 0
b 3 6 0 co
h 3 6 1:b 2:c
v 6 1:b,c
t 4 0
t 7 0
b 4 7 0 co
h 4 7 1:c 2:d
v 7 1:c,d
e
t 9 2
t 10 2
b 9 10 0 co
h 9 10 2:e 1:a
v 10 1:a,e
t 11 2
t 13 2
b 11 13 1 co
h 11 13 1:a,e 2:b,e 2:a,b
v 13 1:a,b,e
t 12 2
t 14 2
b 12 14 1 co
h 12 14 1:b,e 2:c,e 2:b,c
v 14 1:b,c,e
e
t 15 3
t 17 3
b 15 17 1 oc
h 15 17 1:b,e 2:a,e 1:a,b
v 15 1:a,b,e
t 16 3
t 18 3
b 16 18 1 oc
h 16 18 2:b,e 1:c,e 1:b,c
v 16 1:b,c,e
t 19 3
t 20 3
b 19 20 0 oc
h 19 20 1:e 2:b
v 19 1:b,e
t 8 1
t 13 2
t 14 2
t 21 4
b 8 21 1 cc
h 8 13 1:a,b
h 8 14 1:b,c
h 8 21 2:a,d 1:c,d
h 13 14 2:b,e
h 13 21 1:a,e
h 14 21 2:c,e
v 13 2:a,b,e
v 14 2:b,c,e
n 21@4
t 1 0
b 1 inf 0 cc
h 1 inf 2:a
e
#end
