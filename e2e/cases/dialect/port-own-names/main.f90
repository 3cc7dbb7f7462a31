open (6, file='six.txt')
n = nargs()
call sleepqq(1)
close (6)
print *, n
call system('cat six.txt')
end
