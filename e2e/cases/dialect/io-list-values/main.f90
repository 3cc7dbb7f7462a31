real, volatile :: zero = 0
character(len=40) :: s
print *, zero, -zero, 0d0
print *, 0.1, 9999999., 1e7, 0.099
print *, 1/zero, -1/zero, zero/zero
print *, -127_1, 32767_2, -huge(1) - 1
print *, (1.0, -2.5), 'a', 'b', .true., 'c'
write (*, *, delim='quote', decimal='comma') 'say "hi"', 0.5
write (s, *) 12, 'x'
print '(a)', trim(s)
end
