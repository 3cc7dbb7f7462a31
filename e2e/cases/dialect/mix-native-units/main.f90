character(len=30) :: line
open (10, file='both.txt')
open (11, file='cr.txt', recordtype='stream_cr')
print *, 1.5
write (10, *) 'first'
call plain
print *, 'last'
write (10, *) 'last'
write (11, '(a)') 'd'
rewind (12)
read (12, '(a)') line
print '(a)', trim(line)
end
