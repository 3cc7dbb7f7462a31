character(len=12) :: a(6)
open (10, file='x', form='binary', convert='big_endian', buffered='yes')
open (6, file='y', carriagecontrol='fortran', recordtype='variable')
do i = 10, 6, -4
  inquire (i, form=a(1), access=a(2), convert=a(3), recordtype=a(4), carriagecontrol=a(5), buffered=a(6), number=n)
  print '(6a,i0)', a, n
end do
inquire (file='y', number=n)
inquire (99, recordtype=a(1), binary=a(2))
print '(2a,i0)', a(:2), n
end
