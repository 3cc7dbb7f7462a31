character(len=11) :: types(5) = [character(11) :: 'fixed', 'variable', 'stream_cr', 'stream_crlf', 'stream_lf']
character(len=4) :: s
integer :: big(20000), back(20000)
do i = 1, 5
  open (10, status='scratch', recordtype=types(i), recl=16)
  write (10, '(a/i4)') 'one', 2
  write (10, '(a)', advance='no') 'th'
  write (10, '(a)') 'ree'
  rewind (10)
  read (10, '(a)') s
  read (10, *) n
  backspace (10)
  read (10, '(i4/2x,a)') m, s
  read (10, *, iostat=ios) n
  print '(2i2,1x,a,i3)', n, m, s, ios
  close (10)
end do
big = [(i, i = 1, 20000)]
open (10, status='scratch', form='unformatted', recordtype='segmented', convert='big_endian')
do i = 10, 11
  write (i) 'x'
  write (i) big
  write (i) 'odd'
  backspace (i); backspace (i)
  read (i) back
  read (i, iostat=ios) n
  print '(l1,i3)', all(back == big), ios
end do
end
