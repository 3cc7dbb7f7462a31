character(len=40) :: s
integer :: good = 0
!$omp parallel do default(none) private(s, n, u) reduction(+:good)
do i = 1, 2000
  write (s, '(i<5 + mod(i, 7)>)') i
  read (s, *) n
  write (10, *) n, -i
  if (mod(i, 100) == 0) call own_file(i, good)
end do
print '(i0)', good
contains
subroutine own_file(value, count)
  integer :: value, count, unit, back
  open (newunit=unit, status='scratch', form='unformatted', convert='ibm')
  write (unit) value
  rewind (unit)
  read (unit) back
  close (unit)
  if (back == value) count = count + 1
end subroutine
end
