print *, (i, i = 1, 13)
print *, (1d0, i = 1, 4)
print *, repeat('x', 100)
open (10, file='narrow.txt', recl=30)
write (10, *) 1, 2, 3
end
