#apex 1 steps 21 field 2 max-dim 1
t 1 0
t 8 1
t 9 2
t 15 3
t 21 4
b 1 inf 0 cc
h 1 inf 1:a
b 8 21 1 cc
h 8 13 1:a,b
h 8 14 1:b,c
h 8 21 1:c,d 1:a,d
h 13 14 1:b,e
h 13 21 1:a,e
h 14 21 1:c,e
v 13 1:a,b,e
v 14 1:b,c,e
#end
