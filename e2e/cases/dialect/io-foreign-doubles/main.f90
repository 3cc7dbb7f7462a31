character(len=4) :: forms(4) = ['vaxd', 'vaxg', 'ibm ', 'cray']
complex(8) :: z
real(8) :: x
logical :: on
do i = 1, 4
  open (10, file=forms(i), form='unformatted', convert=forms(i))
  write (10) -1.5d0, 258_2, .true._2
  close (10)
  open (10, status='scratch', form='unformatted', convert=forms(i))
  write (10) (0.25d0, 1d10), .true., 7
  rewind (10)
  read (10) z, on, n
  print '(f5.2,es8.1,2l2,i2)', z, on, .not. on, n
  close (10)
end do
open (10, status='scratch', form='unformatted', convert='vaxd')
write (10, iostat=ios) 1d300
print '(i0)', ios
end
