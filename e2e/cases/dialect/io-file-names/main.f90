character(len=400) :: name
read (5, *) n
write (8, '(i0)') n + 3
open (9, defaultfile='data')
open (10, name='  ten.txt', type='new', defaultfile='data/')
open (12, file='~/twelve.txt')
do i = 9, 12
  write (i, '(i0)') i
end do
inquire (10, name=name)
print '(a,1x,a)', name(1:1), trim(name(index(name, '/data'):))
end
